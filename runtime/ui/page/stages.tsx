import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { counted, formatDuration } from '../format.js';
import type { QueryReport, StageReport } from '../model.js';
import { Partitions, QuantileTable, Timeline } from './stage-charts.js';
import { percent } from './widgets.js';

interface Props {
  readonly report: QueryReport;
  /** The stage that a finding or the graph has asked to show. */
  readonly wanted: { readonly stage: number } | undefined;
}

export function Stages({ report, wanted }: Props): VNode {
  const { stages, findings, milliseconds } = report;
  const longest = Math.max(...stages.map((stage) => stage.totals.milliseconds));
  const isNotable = (stage: StageReport): boolean =>
    stage.totals.milliseconds === longest || findings.some((finding) => finding.stage === stage.id);
  return (
    <section aria-label="Stages">
      <div class="heading">
        <h2>Stages</h2>
        <span class="muted">Each bar shows when its stage ran, within the query's {formatDuration(milliseconds)}.</span>
      </div>
      <div class="stages">
        {stages.map((stage) => (
          <StageView
            key={stage.id}
            stage={stage}
            now={milliseconds}
            startsOpen={isNotable(stage)}
            request={wanted?.stage === stage.id ? wanted : undefined}
          />
        ))}
      </div>
    </section>
  );
}

interface StageProps {
  readonly stage: StageReport;
  readonly now: number;
  readonly startsOpen: boolean;
  readonly request: object | undefined;
}

function StageView({ stage, now, startsOpen, request }: StageProps): VNode {
  const { number, title, start, end = now, taskCount, runningTasks, partitions } = stage;
  const [isOpen, setOpen] = useState(startsOpen);
  const heading = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!request) return;
    setOpen(true);
    heading.current?.focus();
    requestAnimationFrame(() => heading.current?.scrollIntoView({ block: 'start' }));
  }, [request]);
  return (
    <div class="stage">
      <button class="stage-title" ref={heading} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <b>Stage {number}</b>
        <span class="grow">{title}</span>
        <span class="muted">
          {counted(taskCount, 'task')}
          {runningTasks > 0 && ` + ${runningTasks} running`}
        </span>
        <span>{formatDuration(end - start)}</span>
        <span class="track">
          <span
            class={stage.end === undefined ? 'bar running' : 'bar'}
            style={{ left: percent(start / now), width: percent((end - start) / now) }}
          />
        </span>
      </button>
      {isOpen && taskCount === 0 && <p class="empty">No task has finished.</p>}
      {isOpen && taskCount > 0 && (
        <div class="stage-body">
          <div>
            <Timeline stage={stage} end={end} />
            {partitions && <Partitions partitions={partitions} />}
          </div>
          <QuantileTable stage={stage} />
        </div>
      )}
    </div>
  );
}
