// One card of the graph: a stage's operators, with those that are fused boxed by pipeline.
import type { VNode } from 'preact';
import { counted, formatBytes, formatDuration, formatShortCount } from '../format.js';
import { type Card, CARD_WIDTH, type PipelineBox, type Row } from './layout.js';
import { type MeasuredPlan, type Selection, stageOf, totalOf } from './measured-plan.js';
import { percent } from './widgets.js';

export interface GraphProps {
  readonly plan: MeasuredPlan;
  readonly selection: Selection | undefined;
  readonly select: (selection: Selection) => void;
  readonly showStage: (stage: number) => void;
}

/** What takes this share of all time stands out. */
const HOT_SHARE = 0.2;
const MIN_SHOWN_MILLISECONDS = 0.05;

export function CardView({ card, ...props }: GraphProps & { card: Card }): VNode {
  const { rows, boxes, left, top, height } = card;
  const { plan, showStage } = props;
  const operators = rows.map(({ operator }) => operator);
  const last = operators[operators.length - 1];
  const stage = stageOf(plan, last);
  const milliseconds = totalOf(plan, operators, 'milliseconds');
  const state = stage && stage.end === undefined ? 'running' : '';
  return (
    <div class={`card ${state}`} style={{ left: `${left}px`, width: `${CARD_WIDTH}px`, ...extent({ top, height }) }}>
      {stage ? (
        <button class="card-title" title="Show its tasks" onClick={() => showStage(stage.id)}>
          <b>Stage {stage.number}</b>
          <span class="muted grow">{counted(stage.taskCount, 'task')}</span>
          <Time plan={plan} milliseconds={milliseconds} />
        </button>
      ) : (
        <div class="card-title muted">{plan.operators[last].stage === undefined ? 'Part of a stage' : 'Not run'}</div>
      )}
      <div class="share" style={{ width: percent(shareOf(plan, milliseconds)) }} />
      {rows.map((row) => {
        const box = boxes.find((candidate) => candidate.operators[0] === row.operator);
        return [box && <PipelineView {...props} box={box} />, <OperatorView {...props} row={row} />];
      })}
    </div>
  );
}

function PipelineView({ box, plan, selection, select }: GraphProps & { box: PipelineBox }): VNode {
  const isChosen = selection !== undefined && 'pipeline' in selection && selection.pipeline === box.id;
  return (
    <button class="pipeline" style={extent(box)} aria-pressed={isChosen} onClick={() => select({ pipeline: box.id })}>
      <span class="line">
        <span class="grow">
          <span aria-hidden="true">{'{ } '}</span>Pipeline {box.id}
        </span>
        <Time plan={plan} milliseconds={totalOf(plan, box.operators, 'milliseconds')} />
      </span>
    </button>
  );
}

function OperatorView({ row, plan, selection, select }: GraphProps & { row: Row }): VNode {
  const { kind, name, summary, pipeline } = plan.operators[row.operator];
  const { rows, milliseconds, spilledBytes } = plan.measures[row.operator];
  const isChosen = selection !== undefined && 'operator' in selection && selection.operator === row.operator;
  const count = rows !== undefined && <span class="rows">{counted(rows, 'row', formatShortCount)}</span>;
  return (
    <button
      class={`operator ${kind}`}
      style={extent(row)}
      title={`${name} ${summary}`}
      aria-pressed={isChosen}
      onClick={() => select({ operator: row.operator })}
    >
      <span class="line">
        <span class="name grow">{name}</span>
        {count}
      </span>
      {name !== 'Project' && (
        <span class="line">
          <span class="muted grow">{summary}</span>
          {spilledBytes > 0 && <span class="warning">{formatBytes(spilledBytes)} spill</span>}
          {pipeline === undefined && <Time plan={plan} milliseconds={milliseconds} />}
        </span>
      )}
    </button>
  );
}

function Time({ plan, milliseconds }: { plan: MeasuredPlan; milliseconds: number }): VNode | null {
  if (milliseconds < MIN_SHOWN_MILLISECONDS) return null;
  return (
    <span class={shareOf(plan, milliseconds) >= HOT_SHARE ? 'time hot' : 'time'}>{formatDuration(milliseconds)}</span>
  );
}

function shareOf({ stages }: MeasuredPlan, milliseconds: number): number {
  return milliseconds / stages.reduce((sum, { totals }) => sum + totals.milliseconds, 0);
}

function extent({ top, height }: { top: number; height: number }): { top: string; height: string } {
  return { top: `${top}px`, height: `${height}px` };
}
