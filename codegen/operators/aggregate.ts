import type { Grouping } from '../../compiler/planner/physical.js';
import { containsType, INT, isFloating } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { all, type Code, js, member } from '../emit/template.js';
import type { Unit } from '../emit/unit.js';
import { type ArrayAccess, cellForms, cellIsNull, writeCell } from '../expressions/columns.js';
import { hashOf, sameKey } from '../expressions/compare.js';
import { emitExpression } from '../expressions/emit.js';
import { Operand } from '../expressions/operand.js';
import type { StateLayout } from '../layout/accumulator.js';
import { layoutOf } from '../layout/column.js';
import { emitAccumulate } from './accumulate.js';
import { INPUT_ROW, type Sink } from './consumer.js';
import type { KeySources } from './key-sources.js';

/**
 * Finds each row's group in a `GroupTable`, and updates its states in place. Rows share one search if they have the
 * same codes or small integers in the input columns that decide their keys, or the same matches in the joins that do.
 */
export function aggregateSink(
  unit: Unit,
  { mode, keys, calls }: Grouping,
  layout: StateLayout,
  sources: KeySources,
): Sink {
  const groups = unit.bind('groups', { kind: 'sink' });
  const keysInParts = new Set(sources.parts.flatMap((part) => part.keys));
  const otherKeys = [...keys.keys()].filter((position) => !keysInParts.has(position));
  return {
    consume(block, row) {
      const keysAt = (scope: Block, positions: readonly number[]): Operand[] =>
        positions.map((position) => normalized(scope, emitExpression(scope, row, keys[position])));
      const search = (scope: Block): Code => {
        const numbers = sources.parts.map((part, index) =>
          partNumber(scope, js`${groups}.parts[${index}]`, part.join, (inner) => keysAt(inner, part.keys)),
        );
        return findGroup(scope, groups, [...numbers, ...keysAt(scope, otherKeys)], mode === 'partial');
      };
      const memo =
        sources.inputs.length > 0
          ? memoOfInputs(block, groups)
          : sources.joins.length > 0 && memoOfMatches(block, groups, sources.joins);
      const group = keys.length === 0 ? undefined : memo ? recallGroup(block, memo, search) : search(block);
      if (calls.length === 0) return;
      const states = (group ? block : unit.top).constant('states', js`${groups}.states`);
      const start = (stride: number, hint: string): Code | undefined =>
        group && stride > 0 ? block.constant(hint, stride === 1 ? group : js`${group} * ${stride}`) : undefined;
      const place = {
        groups,
        states,
        numbersAt: start(layout.stride, 'at'),
        objectsAt: start(layout.objectStride, 'objects at'),
      };
      calls.forEach((call, index) =>
        emitAccumulate(block, row, call, { ...place, slot: layout.slots[index], index, keyCount: keys.length }),
      );
    },
  };
}

/** The array of known groups, and the row's place in it or -1. */
interface Memo {
  readonly known: Code;
  readonly combination: Code;
}

function memoOfInputs(block: Block, groups: Code): Memo {
  const { top } = block.unit;
  const combinations = top.constant('combinations', js`${groups}.memo.combinations`);
  return {
    known: top.constant('known groups', js`${groups}.memo.groups`),
    combination: block.constant('combination', js`${combinations} === null ? -1 : ${combinations}[${INPUT_ROW}]`),
  };
}

function memoOfMatches(block: Block, groups: Code, joins: readonly number[]): Memo {
  const { top, matches } = block.unit;
  const [first, ...others] = joins.flatMap((join) => matches.get(join) ?? []);
  // A table may have a row of nulls after its own.
  let count = top.constant('combination count', js`${first.table}.rowCount + 1`);
  let place = first.row;
  for (const { table, row } of others) {
    place = js`${place} + ${count} * ${row}`;
    count = top.constant('combination count', js`${count} * (${table}.rowCount + 1)`);
  }
  const remembers = top.constant('remembers', js`${groups}.memo.reserve(${count})`);
  return {
    known: top.constant('known groups', js`${groups}.memo.groups`),
    combination: block.constant('combination', js`${remembers} ? ${place} : -1`),
  };
}

function recallGroup(block: Block, { known, combination }: Memo, search: (block: Block) => Code): Code {
  const group = block.variable('group', js`${combination} < 0 ? -1 : ${known}[${combination}]`);
  block.when(js`${group} < 0`, (unknown) => {
    unknown.add`
      ${group} = ${search(unknown)};
      if (${combination} >= 0) ${known}[${combination}] = ${group};`;
  });
  return group;
}

/** The number of the keys that one join's match decides. They are searched for once for each row of its table. */
function partNumber(block: Block, table: Code, join: number, keysIn: (block: Block) => Operand[]): Operand {
  const part = block.unit.top.constant('key part', table);
  const search = (scope: Block): Code => findGroup(scope, part, keysIn(scope), false);
  return Operand.of(INT, 'part number', recallGroup(block, memoOfMatches(block, part, [join]), search));
}

/** A group of zeros shows as 0.0, whichever zero came first. */
function normalized(block: Block, key: Operand): Operand {
  if (!containsType(key.type, isFloating)) return key;
  const value = key.value(block);
  const positive = isFloating(key.type) ? js`${value} + 0` : js`${block.unit.helper('withPositiveZeros')}(${value})`;
  return Operand.of(key.type, key.name, block.constant(key.name, positive), key.isNull);
}

/** Open addressing. A slot is two integers: its group's number plus one, and the group's hash. */
function findGroup(block: Block, groups: Code, keys: readonly Operand[], maySkipSearch: boolean): Code {
  const { unit } = block;
  const builders = keys.map((key, position) => unit.top.constant(`${key.name} keys`, js`${groups}.keys[${position}]`));
  const [hash, slot, group] = [block.variable('key hash', 0), block.variable('slot', 0), block.variable('found', -1)];
  const search = maySkipSearch ? block.inner() : block;
  const slots = search.constant('slots', js`${groups}.slots`);
  search.add`
    ${hash} = ${hashOf(search, keys)};
    ${slot} = (${hash} << 1) & ${groups}.mask;
    ${group} = ${slots}[${slot}] - 1;`;

  const compare = search.inner();
  const stored = keys.map((key, position) =>
    storedKey(key, builders[position], js`${groups}.nestedKeys[${position}]`, group),
  );
  compare.add`if (${all(...keys.map((key, position) => sameKey(compare, key, stored[position]))) as Code}) break;`;

  const insert = block.inner();
  keys.forEach((key, position) => {
    writeCell(insert, builders[position], () => js`${builders[position]}.values`, group, key);
    if (['list', 'struct'].includes(layoutOf(key.type)))
      insert.add`${groups}.nestedKeys[${position}][${group}] = ${key.value(insert)};`;
  });
  search.add`
    while (${group} >= 0) {
      if (${slots}[${slot} + 1] === ${hash}) { ${compare} }
      ${slot} = (${slot} + 2) & ${groups}.mask;
      ${group} = ${slots}[${slot}] - 1;
    }`;
  if (maySkipSearch) block.add`if (${groups}.searches) { ${search} }`;
  block.add`
    if (${group} < 0) {
      ${group} = ${groups}.add(${hash}, ${slot}, ${INPUT_ROW});
      ${insert}
    }`;
  return group;
}

/** A builder's arrays are replaced as it grows, so they are read from it each time. */
function storedKey({ type, name, isNull }: Operand, builder: Code, nestedKeys: Code, group: Code): Operand {
  const arrays: ArrayAccess = (array) => member(builder, array === 'starts' ? 'offsets' : array);
  return new Operand(
    type,
    `stored ${name}`,
    isNull && cellIsNull(arrays, group),
    cellForms(type, `stored ${name}`, arrays, group, () => js`${nestedKeys}[${group}]`),
  );
}
