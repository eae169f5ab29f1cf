import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import {
  type DataType,
  decimalType,
  INT,
  isFloating,
  MAX_DECIMAL_PRECISION,
  STRING,
} from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { formatDouble, formatExact } from '../../support/format/decimal-format.js';
import { type DecimalPattern, parseDecimalPattern } from '../../support/format/decimal-pattern.js';
import { parsePicture, pictureReader, printPicture } from '../../support/format/number-picture.js';
import { compilePrintf } from '../../support/format/printf.js';
import { checkTextSize } from '../../support/limits.js';
import { remembering } from '../../support/remember.js';
import {
  ANY_ARGUMENTS,
  castToAccepted,
  constantOf,
  firstIsNullable,
  rejectArguments,
  requireAccepted,
} from '../arguments.js';
import { type CallSite, scalar, type ScalarDefinition } from '../record.js';
import { isBinary } from './shared.js';

const DEFAULT_PATTERN = '#,##0';

const scaleOf = (type: DataType): number => (type.kind === 'decimal' ? type.scale : 0);

function prepareFormatNumber({ argumentTypes: [type] }: CallSite) {
  const patternOf = remembering((text) => parseDecimalPattern(text || DEFAULT_PATTERN));
  const withPlaces = (places: number): DecimalPattern => {
    checkTextSize(places, 'format_number');
    return { ...patternOf(DEFAULT_PATTERN), leastFraction: places, mostFraction: places };
  };
  return (value: Wide, format: string | number): string | null => {
    if (typeof format === 'number' && format < 0) return null;
    const pattern = typeof format === 'string' ? patternOf(format) : withPlaces(format);
    return isFloating(type) ? formatDouble(value as number, pattern) : formatExact(value, scaleOf(type), pattern);
  };
}

function pictureType([, format]: readonly Expression[]): DataType {
  const text = constantOf(format);
  if (typeof text !== 'string') return decimalType(10, 0);
  const { wholeDigits, scale } = parsePicture(text);
  if (wholeDigits + scale <= MAX_DECIMAL_PRECISION) return decimalType(wholeDigits + scale, scale);
  return fail(
    'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    `The format '${text}' has over ${MAX_DECIMAL_PRECISION} digits.`,
  );
}

function numberReading(onMismatch: (text: string, format: string) => null): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: [STRING, { accepts: STRING, constant: true }],
    returns: pictureType,
    prepare() {
      const readerOf = remembering((format) => pictureReader(parsePicture(format)));
      return (text: string, format: string) => readerOf(format)(text) ?? onMismatch(text, format);
    },
  };
}

/** The call that `to_char` stands for when its value is not a number. */
function delegateOf([value, format]: readonly Expression[], context: BindContext): Expression | undefined {
  if (isDatetime(value.type)) return context.call('date_format', value, format);
  if (!isBinary(value)) return undefined;
  const given = isConstant(format) ? context.evaluate(format) : null;
  if (typeof given !== 'string')
    fail('NON_FOLDABLE_ARGUMENT', `The format of a binary in ${context.name} must be a constant.`);
  const name = given.trim().toLowerCase();
  if (name === 'base64' || name === 'hex') return context.call(name, value);
  if (name !== 'utf-8') fail('INVALID_PARAMETER_VALUE.BINARY_FORMAT', `'${given}' is none of base64, hex and utf-8.`);
  const decoded = context.call('decode', value, literal(name, STRING));
  return context.name === 'to_char'
    ? decoded
    : { ...decoded, display: decoded.display?.replace('decode', context.name) };
}

function checkToChar(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const [value, format] = args;
  if (isDatetime(value.type) || isBinary(value)) return args;
  if (!isConstant(format)) rejectArguments(context, 'the format of a number must be a constant');
  const text = context.evaluate(format);
  if (typeof text === 'string') parsePicture(text);
  return [castToAccepted(value, 'decimal', context), format];
}

export const FORMATTING_FUNCTIONS = [
  scalar('format_string', {
    aliases: ['printf'],
    summary: "Fills a format in the style of Java's `String.format` with the other arguments.",
    example: ["format_string('%s: %03d', 'logs', 7)", 'logs: 007'],
    parameters: [STRING, ANY_ARGUMENTS],
    coerce(args) {
      if (!String(constantOf(args[0])).includes('%0$')) return args;
      return fail('INVALID_PARAMETER_VALUE.ZERO_INDEX', 'The arguments of a format count from 1, so %0$ names none.');
    },
    returns: STRING,
    nulls: 'handle',
    nullable: firstIsNullable,
    prepare({ argumentTypes }) {
      const formatterOf = remembering((format) => compilePrintf(format, argumentTypes.slice(1)));
      return (format: string | null, ...args: Value[]) => format && formatterOf(format)(args);
    },
  }),
  scalar('format_number', {
    summary: "A number with thousands separators and so many decimals, or in a pattern of Java's DecimalFormat.",
    example: ['format_number(1234.5, 2)', '1,234.50'],
    parameters: ['any', 'any'],
    coerce: ([value, format], context) => [
      requireAccepted(value, 'numeric', context),
      requireAccepted(format, [INT, STRING], context),
    ],
    returns: STRING,
    nulls: 'propagateOrNull',
    prepare: prepareFormatNumber,
  }),
  scalar('to_number', {
    summary:
      'Reads a decimal in a format of the digits `0` (required) and `9` (optional), `,` or `G`, `.` or `D`, `$`, ' +
      'and the signs `S`, `MI` and `PR`.',
    example: ["to_number('$1,250.5', '$9,999.99')", '1250.50'],
    ...numberReading((text, format) =>
      fail(
        'INVALID_FORMAT.MISMATCH_INPUT',
        `'${text}' does not fit the format '${format}'. try_to_number gives null instead.`,
      ),
    ),
  }),
  scalar('try_to_number', {
    summary: 'As `to_number`, but text that does not fit the format gives null.',
    example: ["try_to_number('1250', '999')", 'NULL'],
    ...numberReading(() => null),
    nulls: 'propagateOrNull',
  }),
  scalar('to_char', {
    aliases: ['to_varchar'],
    summary:
      'Prints a number in a format of `to_number`, a date or timestamp in one of `date_format`, ' +
      'or a binary as `base64`, `hex` or `utf-8`.',
    example: ["to_char(-1250.5, 'S9,999.00')", '-1,250.50'],
    parameters: ['any', STRING],
    coerce: checkToChar,
    display: (names, args, context) => delegateOf(args, context)?.display ?? `to_char(${names.join(', ')})`,
    rewrite: delegateOf,
    returns: STRING,
    prepare({ argumentTypes: [type] }) {
      const pictureOf = remembering(parsePicture);
      return (value: Wide, format: string) => printPicture(value, scaleOf(type), pictureOf(format));
    },
  }),
];
