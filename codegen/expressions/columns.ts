import type { Attribute } from '../../compiler/plan/expression.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { type Code, js, member } from '../emit/template.js';
import type { Unit } from '../emit/unit.js';
import { layoutOf } from '../layout/column.js';
import { MAX_SAFE, widePartCount } from '../layout/wide.js';
import { type Forms, mayBeBig, Operand, ZERO } from './operand.js';

/** Names one of a column's arrays. */
export type ArrayAccess = (name: 'nulls' | 'values' | 'rest' | 'bytes' | 'words' | 'starts' | 'ends') => Code;

/** For a column that stays the same during a batch: each array becomes a local when it is first needed. */
export function hoistedArrays(unit: Unit, name: string, column: Code): ArrayAccess {
  const arrays = new Map<string, Code>();
  return (array) => {
    if (!arrays.has(array)) arrays.set(array, unit.top.constant(`${name} ${array}`, member(column, array)));
    return arrays.get(array) as Code;
  };
}

/** Reads one row of a `ColumnView`, in whichever block first needs it. */
export function cellLoader(
  unit: Unit,
  { type, name }: Attribute,
  column: Code,
  row: Code,
  nullable: boolean,
): (block: Block) => Operand {
  const arrays = hoistedArrays(unit, name, column);
  const nested = (): Code =>
    js`${unit.helper('readValue')}(${column}.column, ${unit.bind(`${name} type`, { kind: 'type', type })}, ${row})`;
  const forms = cellForms(type, name, arrays, row, nested);
  const load = (block: Block): Operand =>
    block.remember(
      load,
      () =>
        new Operand(
          type,
          name,
          nullable ? block.constant(`${name} is null`, cellIsNull(arrays, row)) : undefined,
          forms,
        ),
    );
  return load;
}

export function cellIsNull(arrays: ArrayAccess, row: Code): Code {
  return js`${arrays('nulls')} !== null && ${arrays('nulls')}[${row}] === 1`;
}

export function cellForms(type: DataType, name: string, arrays: ArrayAccess, row: Code, nested: () => Code): Forms {
  const element = (block: Block, hint = name): Code => block.constant(hint, js`${arrays('values')}[${row}]`);
  const restPart = (offset: number): Code =>
    js`${arrays('rest')} === null ? 0 : ${arrays('rest')}[${offset === 0 ? js`2 * ${row}` : js`2 * ${row} + 1`}]`;
  switch (layoutOf(type)) {
    case 'flag':
      return { value: (block) => block.constant(name, js`${arrays('values')}[${row}] === 1`) };
    case 'bytes':
      return {
        slice: (block) => [
          arrays('bytes'),
          block.constant(`${name} start`, js`${arrays('starts')}[${row}]`),
          block.constant(`${name} end`, js`${arrays('ends')}[${row}]`),
        ],
        words: () => arrays('words'),
      };
    case 'list':
    case 'struct':
      return { value: (block) => block.constant(name, nested()) };
    default:
      if (!mayBeBig(type)) return { value: (block) => element(block) };
      return {
        value: (block) =>
          block.constant(
            name,
            js`${arrays('rest')} === null ? ${arrays('values')}[${row}] : ${block.unit.helper('readWide')}(${arrays('values')}, ${arrays('rest')}, ${row})`,
          ),
        parts: (block) => [
          element(block, `${name} nearest`),
          restPart(0),
          widePartCount(type) === 3 ? restPart(1) : ZERO,
        ],
      };
  }
}

/** Stores an operand at a row of a `ColumnBuilder`, whose `values` array the caller names. */
export function writeCell(block: Block, builder: Code, values: () => Code, row: Code, operand: Operand): void {
  if (!operand.isNull) return writePresent(block, builder, values, row, operand);
  const present = block.inner();
  writePresent(present, builder, values, row, operand);
  block.add`if (${operand.isNull}) { ${builder}.setNull(${row}); } else { ${present} }`;
}

function writePresent(block: Block, builder: Code, values: () => Code, row: Code, operand: Operand): void {
  const layout = layoutOf(operand.type);
  if (operand.hasWords) {
    block.add`${builder}.setWords(${row}, ${operand.words(block)});`;
  } else if (layout === 'bytes' && operand.hasSlice) {
    block.add`${builder}.setBytes(${row}, ${operand.slice(block)});`;
  } else if (layout === 'bytes' || layout === 'list' || layout === 'struct' || layout === 'flag') {
    block.add`${builder}.set(${row}, ${operand.value(block)});`;
  } else if (!mayBeBig(operand.type)) {
    block.add`${values()}[${row}] = ${operand.value(block)};`;
  } else if (operand.hasParts) {
    const [nearest, middle, low] = operand.parts(block);
    block.add`
      ${values()}[${row}] = ${nearest};
      if (Math.abs(${nearest}) > ${MAX_SAFE}) ${builder}.setRest(${row}, ${middle}, ${low});`;
  } else {
    const value = operand.value(block);
    block.add`if (typeof ${value} === 'number') ${values()}[${row}] = ${value}; else ${builder}.set(${row}, ${value});`;
  }
}
