// How each join method finds the build rows that a streamed row may match.
import type { JoinExec } from '../../compiler/planner/physical.js';
import type { Block } from '../emit/block.js';
import { all, any, type Code, js, member, not } from '../emit/template.js';
import { equal, hashOf, order, sameKey } from '../expressions/compare.js';
import { emitExpression } from '../expressions/emit.js';
import type { Operand } from '../expressions/operand.js';
import type { Row } from '../expressions/row.js';
import { layoutOf } from '../layout/column.js';

export interface Lookup {
  /** The first candidate's row in the table, or -1. */
  readonly first: Code;
  after(candidate: Code): Code;
  /** Emits what skips a candidate whose keys differ after all. */
  verify?(block: Block, build: Row): void;
}

/** The generated code's view of a `TableProbe`. */
export interface TableAccess {
  readonly table: Code;
  field(
    name:
      | 'rowCount'
      | 'heads'
      | 'next'
      | 'mask'
      | 'isDense'
      | 'isSequence'
      | 'isUnique'
      | 'lowestKey'
      | 'matched'
      | 'streamMatched'
      | 'isLastPass',
  ): Code;
  rowAt(row: Code): Row;
}

export function tableFields(block: Block, table: Code): TableAccess['field'] {
  const fields = new Map<string, Code>();
  return (name) => {
    if (!fields.has(name)) fields.set(name, block.unit.top.constant(name, member(table, name)));
    return fields.get(name) as Code;
  };
}

export function emitLookup(block: Block, row: Row, join: JoinExec, access: TableAccess): Lookup {
  const { field } = access;
  if (join.method === 'nestedLoop') {
    return {
      first: js`${field('rowCount')} > 0 ? 0 : -1`,
      after: (candidate) => js`${candidate} + 1 < ${field('rowCount')} ? ${candidate} + 1 : -1`,
    };
  }
  const streamed = join.keys.map((key) => emitExpression(block, row, key.stream));
  const hasNull = any(...streamed.map((key, index) => (join.keys[index].nullSafe ? undefined : key.isNull)));
  const keys = streamed.map((key, index) => (join.keys[index].nullSafe ? key : key.withNullTest(undefined)));
  const first = block.variable('candidate', -1);
  block.when(hasNull && not(hasNull), (inner) =>
    (join.method === 'merge' ? advanceCursor : findBucket)(inner, first, keys, join, access),
  );
  const after = (candidate: Code): Code => js`${field('isUnique')} ? -1 : ${field('next')}[${candidate}]`;
  if (join.method === 'merge') return { first, after };
  return {
    first,
    after,
    verify: (scope, build) =>
      scope.when(mayBeDense(join) ? not(field('isDense')) : undefined, (inner) => {
        // The table leaves out the rows with a null key that cannot match.
        const same = join.keys.map((key, index) =>
          (key.nullSafe ? sameKey : equal)(inner, keys[index], build.load(inner, key.build)),
        );
        inner.add`if (${not(all(...same) as Code)}) continue;`;
      }),
  };
}

/** One integer key: if its values lie close together, the table is indexed by them, with no hash and no collisions. */
function mayBeDense({ keys }: JoinExec): boolean {
  return keys.length === 1 && !keys[0].nullSafe && ['int32', 'wide'].includes(layoutOf(keys[0].build.type));
}

function findBucket(block: Block, first: Code, keys: readonly Operand[], join: JoinExec, { field }: TableAccess): void {
  const dense = mayBeDense(join) ? block.inner() : undefined;
  const key = dense && keys[0].parts(block)[0];
  const hashed = dense ? block.inner() : block;
  hashed.add`${first} = ${field('heads')}[${hashOf(hashed, keys)} & ${field('mask')}];`;
  if (!dense || !key) return;
  const offset = dense.constant('offset', js`${key} - ${field('lowestKey')}`);
  dense.add`if (${offset} >= 0 && ${offset} <= ${field('mask')}) ${first} = ${field('isSequence')} ? ${offset} | 0 : ${field('heads')}[${offset} | 0];`;
  block.add`if (${field('isDense')}) { ${dense} } else { ${hashed} }`;
}

/** Both sides are sorted, so the table's cursor only moves forward. Its `next` links the rows with equal keys. */
function advanceCursor(
  block: Block,
  first: Code,
  keys: readonly Operand[],
  join: JoinExec,
  { table, field, rowAt }: TableAccess,
): void {
  const step = block.inner();
  const cursor = step.constant('cursor', js`${table}.cursor`);
  const build = rowAt(cursor);
  const orders = join.keys.map((key, index) => orderWithNullsFirst(step, build.load(step, key.build), keys[index]));
  const difference = step.constant('difference', any(...orders) as Code);
  step.add`
    if (${difference} === 0) ${first} = ${cursor};
    if (${difference} >= 0) break;`;
  block.add`for (; ${table}.cursor < ${field('rowCount')}; ${table}.cursor++) { ${step} }`;
}

function orderWithNullsFirst(block: Block, build: Operand, streamed: Operand): Code {
  const present = order(block, build, streamed);
  const buildIsNull = build.isNull ?? js`false`;
  return streamed.isNull
    ? js`${streamed.isNull} ? (${buildIsNull} ? 0 : 1) : ${buildIsNull} ? -1 : ${present}`
    : js`${buildIsNull} ? -1 : ${present}`;
}
