import { fail } from '../../../compiler/errors.js';
import * as types from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { doubleToLong } from '../../support/integer.js';
import { prepareXPath, type XPathResult } from '../../support/xpath.js';
import { requireAccepted } from '../arguments.js';
import { type FunctionRecord, scalar } from '../record.js';

const SAMPLE = "'<cart><n>2</n><n>5</n></cart>'";

function xpathFunction(
  [name, ...aliases]: readonly string[],
  returns: types.DataType,
  summary: string,
  [path, result]: readonly [string, string],
  convert: (found: XPathResult) => Value,
): FunctionRecord {
  return scalar(name, {
    aliases,
    summary,
    example: [`${name}(${SAMPLE}, '${path}')`, result],
    parameters: ['any', { accepts: 'any', constant: true }],
    coerce: (args, context) => args.map((arg) => requireAccepted(arg, types.STRING, context)),
    returns,
    nulls: 'propagateOrNull',
    prepare() {
      let evaluate: ((xml: string) => XPathResult) | undefined;
      return (xml: string, given: string) => (xml && given ? convert((evaluate ??= prepareXPath(given))(xml)) : null);
    },
  });
}

function nodeValues(found: XPathResult): Value {
  const nodes =
    found.toArray?.() ?? fail('INVALID_PARAMETER_VALUE', 'The path of xpath must select nodes. Use xpath_string.');
  return nodes.map(({ nodeValue }) => nodeValue ?? null);
}

/** As Java narrows a double: NaN is 0, and what is too large is the largest. */
function toInt(found: XPathResult): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, found.numberValue())) | 0;
}

const SUM = ['sum(cart/n)', '7'] as const;
const HALF = ['cart/n[2] div 2', '2.5'] as const;
const whole = (type: string): string => `What an XPath gives in XML text, as ${type}. What is no number is 0.`;
const floating = (type: string): string => `What an XPath gives in XML text, as a ${type}. What is no number is NaN.`;

export const XPATH_FUNCTIONS: readonly FunctionRecord[] = [
  xpathFunction(
    ['xpath'],
    types.arrayType(types.STRING),
    'The texts and attributes that an XPath selects in XML text. An element is NULL.',
    ['cart/n/text()', '["2","5"]'],
    nodeValues,
  ),
  xpathFunction(
    ['xpath_string'],
    types.STRING,
    'The text of the first node that an XPath selects in XML text.',
    ['cart/n', '2'],
    (found) => found.stringValue(),
  ),
  xpathFunction(
    ['xpath_boolean'],
    types.BOOLEAN,
    'Whether an XPath is true in XML text, or selects a node.',
    ['cart/n > 4', 'true'],
    (found) => found.booleanValue(),
  ),
  xpathFunction(['xpath_short'], types.SHORT, whole('a SMALLINT'), SUM, (found) => (toInt(found) << 16) >> 16),
  xpathFunction(['xpath_int'], types.INT, whole('an INT'), SUM, toInt),
  xpathFunction(['xpath_long'], types.LONG, whole('a BIGINT'), SUM, (found) => doubleToLong(found.numberValue())),
  xpathFunction(['xpath_float'], types.FLOAT, floating('FLOAT'), HALF, (found) => Math.fround(found.numberValue())),
  xpathFunction(['xpath_double', 'xpath_number'], types.DOUBLE, floating('DOUBLE'), HALF, (found) =>
    found.numberValue(),
  ),
];
