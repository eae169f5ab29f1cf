import type { Expression } from '../compiler/plan/expression.js';
import { typesOf } from '../compiler/planner/shapes.js';
import type { Pipeline } from '../compiler/planner/stage.js';
import { isNested } from '../compiler/types/data-type.js';
import type { Binding, ProbeKeys } from './bindings.js';

/** The pipeline's searches whose keys are columns of its input. */
export function foreseeableProbes(
  { input, operators, tables, sink }: Pipeline,
  bindings: readonly Binding[],
): ProbeKeys[] {
  const positions = new Map(input.map(({ id }, position) => [id, position]));
  const positionOf = (key: Expression): number | undefined =>
    key.kind === 'column' && !isNested(key.type) ? positions.get(key.id) : undefined;
  const probes: ProbeKeys[] = [];
  const add = (keys: readonly Expression[], isTable: (binding: Binding) => boolean): void => {
    const columns = keys.map(positionOf);
    if (columns.length > 0 && columns.every((column) => column !== undefined))
      probes.push({ binding: bindings.findIndex(isTable), columns, types: typesOf(input) });
  };

  for (const operator of operators) {
    if (operator.kind === 'project') {
      for (const { column, expression } of operator.items) {
        const position = positionOf(expression);
        if (position !== undefined) positions.set(column.id, position);
      }
    } else if (operator.kind === 'join' && operator.method === 'hash') {
      add(
        operator.keys.map((key) => key.stream),
        (binding) =>
          operator.table === 'shared'
            ? binding.kind === 'sharedTable' && binding.stage === tables.get(operator.id)
            : binding.kind === 'localTable',
      );
    }
  }
  if (sink.kind === 'aggregate') add(sink.grouping.keys, (binding) => binding.kind === 'sink');
  return probes;
}
