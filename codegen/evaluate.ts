import { fail, locate } from '../compiler/errors.js';
import { someExpression } from '../compiler/plan/expression-tree.js';
import type { Call, Expression } from '../compiler/plan/expression.js';
import type { FunctionEnvironment } from '../compiler/plan/signature.js';
import type { Value } from '../compiler/types/value.js';
import { callSiteOf } from './bindings.js';
import { instantiate } from './emit/instantiate.js';
import { Unit } from './emit/unit.js';
import { emitExpression } from './expressions/emit.js';
import { Row } from './expressions/row.js';
import type { TaskFacts } from './functions/record.js';
import { lookupFunction, publicFunctionNames } from './functions/registry.js';
import { layoutOf } from './layout/column.js';
import { implementationOf, link } from './link.js';
import { mayStall, withinTime } from './stalling.js';
import { prepareCast } from './support/cast/index.js';
import { type ByteSlice, decodeUtf8, sliceOf } from './support/utf8.js';

export const builtInFunctions: FunctionEnvironment = { lookup: lookupFunction, names: publicFunctionNames, evaluate };

const NO_TASK: TaskFacts = { partitionIndex: 0, inputFile: '' };

/** A cast or a call of literals goes straight to the body that queries use, which saves compiling code around it. */
function evaluate(node: Expression): Value {
  if (node.kind === 'literal') return node.value;
  try {
    if (node.kind === 'cast') {
      const value = evaluate(node.child);
      return value === null ? null : prepareCast(node.child.type, node.type, node.mode, node.settings)(value);
    }
    const isDirect = node.kind === 'call' && !node.user && node.args.every((arg) => arg.kind === 'literal');
    const compute = (): Value => (isDirect ? callOnLiterals(node) : compileAndRun(node));
    const stalls = someExpression(node, (part) => part.kind === 'call' && mayStall(callSiteOf(part)));
    return stalls ? withinTime(compute) : compute();
  } catch (error) {
    throw locate(error, node.origin);
  }
}

function callOnLiterals(call: Call): Value {
  const record = lookupFunction(call.name);
  const site = callSiteOf(call);
  const values = site.constants as readonly Value[];
  if (record?.nulls !== 'handle' && record?.nulls !== 'never' && values.includes(null)) return null;
  const implementation = implementationOf(site, NO_TASK) as (...args: unknown[]) => Value;
  if (record?.kind !== 'scalar' || record.strings !== 'bytes') return implementation(...values);
  const args = values.flatMap((value, index): unknown[] => {
    if (layoutOf(site.argumentTypes[index]) !== 'bytes') return [value];
    const { bytes, start, end } = sliceOf(value);
    return [value === null ? null : bytes, start, end];
  });
  const result = implementation(...args);
  if (result === null || layoutOf(call.type) !== 'bytes') return result;
  const { bytes, start, end } = result as unknown as ByteSlice;
  return call.type.kind === 'binary' ? bytes.slice(start, end) : decodeUtf8(bytes, start, end);
}

function compileAndRun(node: Expression): Value {
  const unit = new Unit();
  const body = unit.top.inner();
  body.add`return ${emitExpression(body, new Row([]), node).nullableValue(body)};`;
  unit.top.add`${body}`;
  const run = instantiate<(columns: null, bindings: unknown[]) => Value>(unit.print('constant'));
  const supply = (): never =>
    fail('UNBOUND_SQL_PARAMETER', 'A constant is needed here, and a parameter of a compiled query is not one.');
  return run(null, link(unit.bindings, { task: NO_TASK, locatesErrors: true, supply }));
}
