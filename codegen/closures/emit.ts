// A call of a user's function, made right in the pipeline's loop, where V8 inlines it.
import type { Call, Expression } from '../../compiler/plan/expression.js';
import { leavesOf, type UserFunction } from '../../compiler/plan/user-function.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { callSiteOf } from '../bindings.js';
import type { Block } from '../emit/block.js';
import { all, any, type Code, constant, js, not } from '../emit/template.js';
import { emitExpression } from '../expressions/emit.js';
import { Operand } from '../expressions/operand.js';
import type { Row } from '../expressions/row.js';
import { objectLiteral } from '../values/objects.js';

interface Argument {
  /** Whether it is, or holds, a null. */
  readonly isNull: Code | undefined;
  readonly nullable: Code;
  /** For a row without nulls. Kept apart, since a number that may be null would be boxed. */
  readonly present: Code;
}

const UNCONVERTED = new Set<DataType['kind']>(['boolean', 'byte', 'short', 'int', 'float', 'double', 'string']);

/** `type` is that of what the function returns: for a table function, all its rows. */
export function emitUserCall(block: Block, row: Row, call: Call, type: DataType): Operand {
  const { unit } = block;
  const user = call.user as UserFunction;
  // V8 keeps what it learns for each source text, so each function needs a text of its own. Readers see it too.
  for (const leaf of leavesOf(user.code)) if (leaf.kind === 'portable') unit.top.add`void ${constant(leaf.source)};`;
  const linked = unit.bind(`linked ${user.name}`, { kind: 'userFunction', site: { ...callSiteOf(call), type } });
  const body = unit.top.constant(`call ${user.name}`, js`${linked}.body`);

  const argumentOf = (node: Expression): Argument => {
    if (node.kind === 'call' && node.name === 'named_struct' && node.type.kind === 'struct') {
      const names = node.type.fields.map(({ name }) => name);
      const fields = node.args.filter((_, position) => position % 2 === 1).map(argumentOf);
      const build = (form: 'nullable' | 'present'): Code =>
        objectLiteral(
          names,
          fields.map((field) => field[form]),
        );
      return {
        isNull: any(...fields.map(({ isNull }) => isNull)),
        nullable: build('nullable'),
        present: build('present'),
      };
    }
    return plainArgument(block, emitExpression(block, row, node), linked, user.lossless);
  };
  const args = call.args.map(argumentOf);
  const hasNull = any(...args.map(({ isNull }) => isNull));
  const present = js`${body}(${args.map((arg) => arg.present)})`;
  const invocation = hasNull ? js`${hasNull} ? ${body}(${args.map((arg) => arg.nullable)}) : ${present}` : present;
  const result = block.variable('returned', constant(null));
  block.add`try { ${result} = ${invocation}; } catch (error) { throw ${linked}.failure(error); }`;
  return emitResult(block, result, type, linked, user.name);
}

function plainArgument(block: Block, operand: Operand, linked: Code, lossless: boolean): Argument {
  const { type, isNull } = operand;
  if (UNCONVERTED.has(type.kind) || (type.kind === 'long' && !lossless)) {
    const present = operand.value(block);
    if (type.kind === 'long') {
      const isBig = all(js`typeof ${present} === 'bigint'`, isNull && not(isNull));
      block.when(isBig, (inner) => inner.add`${linked}.refuseBig(${present});`);
    }
    return { isNull, nullable: operand.nullableValue(block), present };
  }
  const { unit } = block;
  const convert = unit.top.constant('convert', js`${linked}.converter(${unit.bind('type', { kind: 'type', type })})`);
  const converted = block.constant('argument', js`${convert}(${operand.nullableValue(block)})`);
  return { isNull: undefined, nullable: converted, present: converted };
}

function emitResult(block: Block, result: Code, type: DataType, linked: Code, name: string): Operand {
  const encoded = js`${linked}.encode(${result})`;
  const fast = fastNumber(result, type);
  if (!fast) return Operand.ofNullable(block, type, name, encoded);
  const value = block.variable(name, 0);
  const isNull = block.variable(`${name} is null`, constant(false));
  const slow = block.inner();
  const exact = slow.constant('exact', encoded);
  slow.add`${isNull} = ${exact} === null; ${value} = ${type.kind === 'long' ? js`${exact} ?? 0` : js`+${exact}`};`;
  block.add`if (${fast.fits}) ${value} = ${fast.value}; else { ${slow} }`;
  return Operand.of(type, name, value, isNull);
}

function fastNumber(result: Code, { kind }: DataType): { fits: Code; value: Code } | undefined {
  const isNumber = js`typeof ${result} === 'number'`;
  if (kind === 'double') return { fits: isNumber, value: js`+${result}` };
  if (kind === 'int') return { fits: js`${isNumber} && (${result} | 0) === ${result}`, value: js`${result} | 0` };
  // Adding zero turns -0 into 0.
  return kind === 'long' ? { fits: js`Number.isSafeInteger(${result})`, value: js`${result} + 0` } : undefined;
}
