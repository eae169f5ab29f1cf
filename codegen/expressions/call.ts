import type { Call, Cast, Expression, Lambda } from '../../compiler/plan/expression.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { callSiteOf } from '../bindings.js';
import type { Block } from '../emit/block.js';
import { any, type Code, constant, js, not } from '../emit/template.js';
import { asDatetimeTextCall } from '../functions/datetime/text-casts.js';
import type { FunctionRecord } from '../functions/record.js';
import { lookupFunction } from '../functions/registry.js';
import { layoutOf } from '../layout/column.js';
import { fastArithmetic, fastCast, type FastPath, type Typed } from './arithmetic.js';
import { emitExpression } from './emit.js';
import { Operand, unpackSlice } from './operand.js';
import { Result } from './result.js';
import type { Loader, Row } from './row.js';
import { emitUserCall } from '../closures/emit.js';

/** The functions that may have an inline fast path, with a name for their results. */
const ARITHMETIC = new Map(
  Object.entries({
    '+': 'sum',
    '-': 'difference',
    '*': 'product',
    '/': 'quotient',
    '%': 'remainder',
    pmod: 'modulus',
    negative: 'negated',
  }),
);

/** Spark computes the divisor first, so `a / nullif(b, 0)` does not compute `a` where `b` is zero. */
const DIVISIONS = new Set(['/', '%', 'div', 'pmod', 'try_divide', 'try_mod']);

/** Calls a function's implementation under its null policy. `type` is that of what the implementation returns. */
export function emitCall(block: Block, row: Row, call: Call, type: DataType = call.type): Operand {
  if (call.user) return emitUserCall(block, row, call, type);
  const record = lookupFunction(call.name) as FunctionRecord;
  const { nulls = 'propagate' } = record;
  const takesSlices = record.kind === 'scalar' && record.strings === 'bytes';
  const shape = {
    type,
    name: ARITHMETIC.get(call.name) ?? call.name,
    givesSlice: takesSlices && layoutOf(type) === 'bytes',
  };
  // In ANSI mode arithmetic fails where it would otherwise give null.
  const mayGiveNull =
    (nulls === 'propagateOrNull' || nulls === 'handle') && !(ARITHMETIC.has(call.name) && call.settings.ansi);

  const invoke = (inner: Block, operands: readonly Operand[]): Operand => {
    const exact = (scope: Block): Code => {
      const implementation = scope.unit.bind(`compute ${shape.name}`, {
        kind: 'function',
        site: callSiteOf(call),
        origin: scope.unit.shareOrigin(call.origin),
      });
      return js`${implementation}(${operands.flatMap((operand) => argumentsFor(scope, operand, takesSlices))})`;
    };
    const typed = (operand: Operand): Typed => ({ type: operand.type, value: operand.value(inner) });
    const fast = ARITHMETIC.has(call.name) ? fastArithmetic(call.name, operands.map(typed), type) : undefined;
    if (fast) return emitFastPath(inner, type, shape.name, fast, exact, mayGiveNull);
    return (shape.givesSlice ? sliceResult : valueResult)(inner, type, shape.name, exact(inner), mayGiveNull);
  };
  if (DIVISIONS.has(call.name)) {
    return unlessNull(block, row, call.args.toReversed(), shape, (inner, operands) =>
      invoke(inner, operands.toReversed()),
    );
  }
  if (nulls === 'propagate' || nulls === 'propagateOrNull') return unlessNull(block, row, call.args, shape, invoke);
  const operands = call.args.map((arg) => emitArgument(block, row, arg));
  return invoke(block, operands);
}

export function emitCast(block: Block, row: Row, cast: Cast): Operand {
  const onBytes = asDatetimeTextCall(cast);
  if (onBytes) return emitCall(block, row, onBytes);
  const { child, type, mode, settings, origin } = cast;
  return unlessNull(block, row, [child], { type, name: 'converted', givesSlice: false }, (inner, [operand]) => {
    const value = operand.value(inner);
    const exact = (): Code =>
      js`${block.unit.bind(`cast to ${type.kind}`, { kind: 'cast', from: child.type, to: type, mode, settings, origin: block.unit.shareOrigin(origin) })}(${value})`;
    const fast = fastCast({ type: child.type, value }, type);
    return fast
      ? emitFastPath(inner, type, operand.name, fast, exact, mode !== 'ansi')
      : valueResult(inner, type, 'converted', exact(), true);
  });
}

interface Shape {
  readonly type: DataType;
  readonly name: string;
  readonly givesSlice: boolean;
}

/** Gives null if an argument is. As in Spark, an argument after a null one is not computed, since it might fail. */
export function unlessNull(
  block: Block,
  row: Row,
  args: readonly Expression[],
  shape: Shape,
  compute: (block: Block, operands: readonly Operand[]) => Operand,
): Operand {
  const operands: Operand[] = [];
  // Emits arguments up to the next one that needs a guard, and gives the test for a null among them.
  const emitUnguarded = (scope: Block): Code | undefined => {
    const nullTests: Code[] = [];
    while (operands.length < args.length && (nullTests.length === 0 || isPlain(args[operands.length]))) {
      const operand = emitArgument(scope, row, args[operands.length]);
      if (operand.isNull) nullTests.push(operand.isNull);
      operands.push(operand.withNullTest(undefined));
    }
    return any(...nullTests);
  };
  const isNull = emitUnguarded(block);
  if (!isNull) return compute(block, operands);
  const result = new Result(block, shape.type, shape.name, shape.givesSlice);
  block.when(not(isNull), (present) => {
    if (operands.length === args.length) return result.assign(present, compute(present, operands));
    present.labelled('remaining arguments', (inner, leave) => {
      while (operands.length < args.length) {
        const isLaterNull = emitUnguarded(inner);
        if (isLaterNull) inner.add`if (${isLaterNull}) { ${leave} }`;
      }
      result.assign(inner, compute(inner, operands));
    });
  });
  return result.operand();
}

function isPlain({ kind }: Expression): boolean {
  return kind === 'column' || kind === 'literal' || kind === 'parameter';
}

function emitArgument(block: Block, row: Row, arg: Expression): Operand {
  return arg.kind === 'lambda' ? emitLambda(block, row, arg) : emitExpression(block, row, arg);
}

/** The type of an operand that holds a JavaScript function, which is passed on as any nested value is. */
const FUNCTION: DataType = { kind: 'struct', fields: [] };

function emitLambda(block: Block, row: Row, { parameters, body }: Lambda): Operand {
  const inner = block.inner();
  const names = parameters.map(({ name }) => block.unit.names.fresh(name));
  const loaders = parameters.map(({ id, type, name }, index): [number, Loader] => {
    const operand = Operand.ofNullable(inner, type, name, names[index]);
    return [id, () => operand];
  });
  inner.add`return ${emitExpression(inner, row.with(loaders), body).nullableValue(inner)};`;
  return Operand.of(FUNCTION, 'lambda', js`(${names}) => { ${inner} }`);
}

function argumentsFor(block: Block, operand: Operand, takesSlices: boolean): readonly Code[] {
  if (!takesSlices || layoutOf(operand.type) !== 'bytes') return [operand.nullableValue(block)];
  const [bytes, start, end] = operand.slice(block);
  return [operand.isNull ? js`${operand.isNull} ? null : ${bytes}` : bytes, start, end];
}

function valueResult(block: Block, type: DataType, name: string, code: Code, mayBeNull: boolean): Operand {
  return mayBeNull ? Operand.ofNullable(block, type, name, code) : Operand.of(type, name, block.constant(name, code));
}

function sliceResult(block: Block, type: DataType, name: string, code: Code, mayBeNull: boolean): Operand {
  const object = block.constant(name, code);
  const unpack = (inner: Block): Operand => {
    const slice = unpackSlice(inner, name, object);
    return new Operand(type, name, undefined, { slice: () => slice });
  };
  if (!mayBeNull) return unpack(block);
  const result = new Result(block, type, name, true);
  block.when(js`${object} !== null`, (inner) => result.assign(inner, unpack(inner)));
  return result.operand();
}

function emitFastPath(
  block: Block,
  type: DataType,
  name: string,
  { attempt, holds }: FastPath,
  exact: (block: Block) => Code,
  mayGiveNull: boolean,
): Operand {
  if (!holds) return Operand.of(type, name, block.constant(name, attempt));
  const result = block.variable(name, attempt);
  const isNull = mayGiveNull ? block.variable(`${name} is null`, constant(false)) : undefined;
  block.when(not(holds(result)), (slow) => {
    if (!isNull) return slow.add`${result} = ${exact(slow)};`;
    const answer = slow.constant('exact', exact(slow));
    slow.add`${isNull} = ${answer} === null; ${result} = ${answer} ?? 0;`;
  });
  return Operand.of(type, name, result, isNull);
}
