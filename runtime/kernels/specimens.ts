// A full collection frees the hidden class of which no object is left, and V8 then discards all code that was optimized
// for it. One lasting object of each class that generated code reads prevents that.
import { layOutStates } from '../../codegen/layout/accumulator.js';
import { viewsOf } from '../../codegen/layout/view.js';
import { SliceBuffer } from '../../codegen/support/utf8.js';
import { BOOLEAN, DOUBLE, INT, LONG, STRING } from '../../compiler/types/data-type.js';
import { Workspace } from '../columns/workspace.js';
import { GroupTable } from './aggregate/group-table.js';
import { TableProbe } from './join/probe.js';
import { OutputRows } from './pipeline.js';

const specimens: object[] = [];

export function keepSpecimens(): void {
  const types = [BOOLEAN, INT, DOUBLE, LONG, STRING];
  const groups = new GroupTable(types, layOutStates([]), 1, Workspace.LASTING, () => {});
  const output = new OutputRows(types, Workspace.LASTING, { push: () => false, finish: () => {} });
  specimens.push(groups, output, viewsOf(groups.keyRows.view().columns), new TableProbe(true), new SliceBuffer());
}
