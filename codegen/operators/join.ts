import type { Identifier } from 'estree';
import type { JoinExec } from '../../compiler/planner/physical.js';
import type { Pipeline, StageId } from '../../compiler/planner/stage.js';
import { BOOLEAN } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { type Code, constant, js } from '../emit/template.js';
import { cellLoader } from '../expressions/columns.js';
import { skipUnless } from '../expressions/conditional.js';
import { Operand } from '../expressions/operand.js';
import type { Row } from '../expressions/row.js';
import { type Consumer, INPUT_ROW } from './consumer.js';
import { emitLookup, type Lookup, type TableAccess, tableFields } from './join-lookup.js';

/** The probe of a join, for every method and type. */
export function emitJoin(block: Block, row: Row, join: JoinExec, pipeline: Pipeline, next: Consumer): void {
  const probe = new Probe(block, row, join, pipeline);
  switch (join.role) {
    case 'inner':
      return probe.forEachMatch(next);
    case 'none':
      return probe.forEachMatch(() => {});
    case 'outer':
    case 'single':
      return probe.forEachMatchOrNulls(next);
    default:
      return probe.testForMatch(next);
  }
}

class Probe {
  private readonly access: TableAccess;
  private readonly lookup: Lookup;
  /** A local table may come in several blocks. The batch then passes once for each, and remembers its matches. */
  private readonly hasPasses: boolean;

  constructor(
    private readonly block: Block,
    private readonly row: Row,
    private readonly join: JoinExec,
    { tables }: Pipeline,
  ) {
    const { unit } = block;
    this.hasPasses = join.table !== 'shared';
    const table = unit.bind(
      'table',
      this.hasPasses ? { kind: 'localTable' } : { kind: 'sharedTable', stage: tables.get(join.id) as StageId },
    );
    const rowAt = (at: Code): Row =>
      row.with(
        join.build.output.map((column, position) => [
          column.id,
          cellLoader(unit, column, js`${table}.columns[${position}]`, at, true),
        ]),
      );
    this.access = { table, field: tableFields(block, table), rowAt };
    this.lookup = emitLookup(block, row, join, this.access);
  }

  forEachMatch(consume: Consumer): void {
    const { block, lookup } = this;
    const match = block.unit.names.fresh('match');
    const body = block.inner();
    const joined = this.access.rowAt(match);
    this.accept(body, joined, match);
    block.unit.matches.set(this.join.id, { table: this.access.table, row: match });
    consume(body, joined);
    block.add`for (let ${match} = ${lookup.first}; ${match} >= 0; ${match} = ${lookup.after(match)}) { ${body} }`;
  }

  /** The table's row of nulls stands in for the missing match, so the code that follows exists only once. */
  forEachMatchOrNulls(consume: Consumer): void {
    const { block, lookup } = this;
    const { field } = this.access;
    const matched = this.matchedVariable();
    const candidate = block.variable('pending', lookup.first);
    const body = block.inner();
    const match = body.constant('match', js`${candidate} >= 0 ? ${candidate} : ${field('rowCount')}`);
    const joined = this.access.rowAt(match);
    body.when(js`${candidate} >= 0`, (real) => {
      real.add`${candidate} = ${lookup.after(match)};`;
      this.accept(real, joined, match);
      if (this.join.role === 'single') real.add`if (${matched}) ${block.unit.helper('failOnSecondRow')}();`;
      if (this.hasPasses) real.add`${field('streamMatched')}[${INPUT_ROW}] = 1;`;
    });
    body.add`${matched} = true;`;
    block.unit.matches.set(this.join.id, { table: this.access.table, row: match });
    consume(body, joined);
    block.add`while (${candidate} >= 0 || ${this.hasPasses ? js`!${matched} && ${field('isLastPass')}` : js`!${matched}`}) { ${body} }`;
  }

  testForMatch(consume: Consumer): void {
    const { block, row, join } = this;
    const matched = this.matchedVariable();
    this.forEachMatch((body) => body.add`${matched} = true; break;`);
    if (this.hasPasses) {
      block.add`
        if (${matched}) ${this.access.field('streamMatched')}[${INPUT_ROW}] = 1;
        if (!${this.access.field('isLastPass')}) continue;`;
    }
    if (join.mark)
      return consume(block, row.with([[join.mark.id, (): Operand => Operand.of(BOOLEAN, 'exists', matched)]]));
    block.add`if (${join.role === 'semi' ? js`!${matched}` : matched}) continue;`;
    consume(block, row);
  }

  private matchedVariable(): Identifier {
    return this.block.variable(
      'has match',
      this.hasPasses ? js`${this.access.field('streamMatched')}[${INPUT_ROW}] === 1` : constant(false),
    );
  }

  /** Skips a candidate that is no match, and marks one that is. */
  private accept(block: Block, joined: Row, match: Code): void {
    const { condition, tail, role } = this.join;
    this.lookup.verify?.(block, joined);
    if (role === 'none') {
      const isMarked = js`${this.access.field('matched')}[${match}] === 1`;
      // Without a condition, whoever marked this row went on to all the rows with its key, unless that worker died.
      if (condition) block.add`if (${isMarked}) continue;`;
      else block.add`if (${isMarked} && ${this.access.table}.trustsMarks) break;`;
    }
    if (condition) skipUnless(block, joined, condition);
    if (tail) block.add`${this.access.field('matched')}[${match}] = 1;`;
  }
}
