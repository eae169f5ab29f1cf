import { printExpression, printExpressions } from '../plan/print-expression.js';
import { drawTree } from '../plan/print-tree.js';
import { aggregateLabel, type Label, labelOf, labelText } from './labels.js';
import type { RunMetrics } from './metrics.js';
import { physicalChildren, type PhysicalPlan, type PhysicalQuery } from './physical.js';
import type { Pipeline, StagedQuery } from './stage.js';

/** Draws the main tree and each subquery's. A part that several nodes read is drawn under the first of them. */
function drawQuery({ root, subqueries }: PhysicalQuery, text: (plan: PhysicalPlan, label: Label) => string): string {
  const drawn = new Set<PhysicalPlan>();
  const broadcasts = new Set<PhysicalPlan>();
  const children = (plan: PhysicalPlan): PhysicalPlan[] => {
    if (plan.kind === 'join' && plan.table !== 'partition') broadcasts.add(plan.build);
    return physicalChildren(plan).filter((child) => !drawn.has(child) && drawn.add(child));
  };
  const draw = (plan: PhysicalPlan): string =>
    drawTree(
      plan,
      (node) => text(node, broadcasts.has(node) ? { name: 'BroadcastExchange', details: '' } : labelOf(node)),
      children,
    );
  return [draw(root), ...Array.from(subqueries, ([name, plan]) => `Subquery ${name}\n${draw(plan)}`)].join('\n\n');
}

/** `*(n)` marks the operators that are fused into pipeline n. */
export function explainTree<Code>(query: PhysicalQuery, staged: StagedQuery<Code>, metrics?: RunMetrics<Code>): string {
  return drawQuery(query, (plan, label) => {
    const pipeline = staged.pipelineOf.get(plan);
    const measures = metrics ? measuresOf(plan, staged, metrics) : [];
    return `${pipeline ? `*(${pipeline}) ` : ''}${labelText(label)}${measures.length > 0 ? ` {${measures.join(', ')}}` : ''}`;
  });
}

function measuresOf<Code>(
  plan: PhysicalPlan,
  { stageOf, stepOf }: StagedQuery<Code>,
  { rowsByStep, tasksByStage }: RunMetrics<Code>,
): string[] {
  const step = stepOf.get(plan);
  const tasks = tasksByStage.get(stageOf.get(plan) ?? -1);
  const total = (measure: (task: NonNullable<typeof tasks>[number]) => number): number =>
    (tasks ?? []).reduce((sum, task) => sum + measure(task), 0);
  const rows = tasks ? total((task) => task.rowCounts.at(-1) ?? 0) : step && rowsByStep.get(step);
  const stage = tasks
    ? [
        `tasks: ${tasks.length}`,
        `time: ${total((task) => task.milliseconds).toFixed(1)} ms`,
        `spill: ${total((task) => task.spilledBytes)} bytes`,
      ]
    : [];
  return [...(rows === undefined ? [] : [`rows: ${rows}`]), ...stage];
}

/** An outline of numbered operators, then the details of each. */
export function explainFormatted<Code>(query: PhysicalQuery, { pipelineOf }: StagedQuery<Code>): string {
  const sections: string[] = [];
  const outline = drawQuery(query, (plan, { name, details }) => {
    const pipeline = pipelineOf.get(plan);
    const number = sections.length + 1;
    const lines = [
      `(${number}) ${name}${pipeline ? ` [codegen id : ${pipeline}]` : ''}`,
      `Output [${plan.output.length}]: [${printExpressions(plan.output)}]`,
    ];
    sections.push([...lines, ...(details ? [`Arguments: ${details}`] : [])].join('\n'));
    return `${pipeline ? '* ' : ''}${name} (${number})`;
  });
  return [outline, ...sections].join('\n\n');
}

/** A pipeline's operators from its sink down to its input. */
export function describePipeline({ id, input, operators, sink }: Pipeline): string {
  const last =
    sink.kind === 'aggregate'
      ? [labelText(aggregateLabel(sink.grouping))]
      : sink.kind === 'selection'
        ? [`PushedFilter ${printExpression(sink.condition)}`]
        : [];
  const lines = [
    ...last,
    ...operators.map((operator) => labelText(labelOf(operator))).reverse(),
    `Input [${printExpressions(input)}]`,
  ];
  return lines
    .map((line, depth) => (depth === 0 ? `*(${id}) ${line}` : `${'   '.repeat(depth - 1)}+- ${line}`))
    .join('\n');
}
