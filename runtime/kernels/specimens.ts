// Lasting objects that keep V8 from discarding optimized code, which it does whenever a hidden class goes or changes.
import { layOutStates } from '../../codegen/layout/accumulator.js';
import { viewsOf } from '../../codegen/layout/view.js';
import { SliceBuffer } from '../../codegen/support/utf8.js';
import { BOOLEAN, DOUBLE, INT, LONG, STRING } from '../../compiler/types/data-type.js';
import { Workspace } from '../columns/workspace.js';
import { GroupTable } from './aggregate/group-table.js';
import { TableProbe } from './join/probe.js';
import { OutputRows } from './pipeline.js';
import type { Batch } from '../../codegen/layout/column.js';

const specimens: object[] = [];

/** A full collection frees the hidden class of which no object is left, so one of each that generated code reads stays. */
export function keepSpecimens(): void {
  const types = [BOOLEAN, INT, DOUBLE, LONG, STRING];
  const groups = new GroupTable(types, layOutStates([]), 1, Workspace.LASTING, () => {});
  const output = new OutputRows(types, Workspace.LASTING, { push: () => false, finish: () => {} });
  const batch = groups.keyBatch();
  const scanned: Batch = { rowCount: 0, columns: [], encoded: undefined, gaps: undefined };
  specimens.push(groups, output, viewsOf(batch.columns), new TableProbe(true), new SliceBuffer(), batch, scanned);
  for (const column of batch.columns) loosen(column, 'length');
  for (const rows of [batch, scanned]) loosen(rows, 'rowCount');
}

/**
 * A field that has held only small integers changes its hidden class at the first boxed one, which any count can be.
 * A field that has held something else takes both.
 */
function loosen<Specimen extends object>(specimen: Specimen, field: keyof Specimen): void {
  Reflect.set(specimen, field, null);
}
