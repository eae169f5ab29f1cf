import type { VNode } from 'preact';
import { counted, formatBytes, formatDuration } from '../format.js';
import { Code } from './code.js';
import { type MeasuredPlan, type Selection, stageOf, totalOf } from './measured-plan.js';

interface Props {
  readonly plan: MeasuredPlan;
  readonly selection: Selection;
  readonly close: () => void;
}

/** The details and the generated code of what was chosen in the graph. */
export function Inspector({ plan, selection, close }: Props): VNode {
  const operator = 'operator' in selection ? plan.operators[selection.operator] : undefined;
  const pipeline = 'pipeline' in selection ? selection.pipeline : operator?.pipeline;
  const shown = pipeline === undefined ? (operator?.filters ?? []) : [pipeline];
  const code = plan.pipelines.filter(({ id }) => shown.includes(id)).map((each) => each.code);
  const facts = [
    ...('operator' in selection ? operatorFacts(plan, selection.operator) : []),
    ...(pipeline === undefined ? [] : [pipelineFact(plan, pipeline)]),
  ];
  return (
    <aside class="inspector" aria-label="Details">
      <div class="heading">
        <h3 class="grow">{operator?.name ?? `Pipeline ${pipeline}`}</h3>
        <button class="button quiet" onClick={close}>
          Close
        </button>
      </div>
      <p class="muted">{facts.join(' · ')}</p>
      {operator?.details && (
        <pre class="code details" tabIndex={0}>
          {operator.details}
        </pre>
      )}
      {code.length > 0 && <Code key={shown.join()} text={code.join('\n')} language="javascript" />}
    </aside>
  );
}

function operatorFacts(plan: MeasuredPlan, position: number): string[] {
  const { rows, milliseconds, spilledBytes, files, fileBytes = 0 } = plan.measures[position];
  const stage = stageOf(plan, position);
  return [
    rows !== undefined && `${counted(rows, 'row')} out`,
    plan.operators[position].pipeline === undefined && formatDuration(milliseconds),
    files !== undefined && `${counted(files, 'file')} of ${formatBytes(fileBytes)}`,
    stage !== undefined && `${formatBytes(stage.totals.bytesOut)} written`,
    spilledBytes > 0 && `${formatBytes(spilledBytes)} spilled`,
  ].filter((fact) => fact !== false);
}

function pipelineFact(plan: MeasuredPlan, pipeline: number): string {
  const fused = plan.operators.flatMap((operator, position) => (operator.pipeline === pipeline ? position : []));
  const time = formatDuration(totalOf(plan, fused, 'milliseconds'));
  return `${time} for the ${fused.length === 1 ? 'operator' : `${fused.length} fused operators`} of pipeline ${pipeline}`;
}
