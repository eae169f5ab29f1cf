import type { VNode } from 'preact';
import { counted, formatBytes, formatCount, formatDuration, formatShortCount } from '../format.js';
import type { StageReport, TaskMeasures, TaskReport } from '../model.js';
import { percent } from './widgets.js';

const MEASURES: readonly (readonly [keyof TaskMeasures, string, (value: number) => string])[] = [
  ['milliseconds', 'Time', formatDuration],
  ['rowsIn', 'Rows in', formatShortCount],
  ['rowsOut', 'Rows out', formatShortCount],
  ['bytesIn', 'Shuffle read', formatBytes],
  ['bytesOut', 'Shuffle write', formatBytes],
  ['spilledBytes', 'Spill', formatBytes],
];
const COLUMNS = ['Min', '25%', 'Median', '75%', 'Max', 'Total'];
const TICKS = [0, 0.25, 0.5, 0.75, 1];
const MAX_BARS = 128;

/** A lane for each thread, and in it a bar for each task. */
export function Timeline({ stage, end }: { stage: StageReport; end: number }): VNode {
  const { tasks, taskCount, start } = stage;
  const workers = [...new Set(tasks.map((task) => task.worker))].sort((one, other) => one - other);
  const length = end - start;
  return (
    <figure class="timeline">
      <figcaption>Task timeline{tasks.length < taskCount && `, a sample of ${formatCount(tasks.length)}`}</figcaption>
      {workers.map((worker) => [
        <span class="muted">{worker === 0 ? 'Calling thread' : `Worker ${worker}`}</span>,
        <div class="track">
          {tasks
            .filter((task) => task.worker === worker)
            .map((task) => (
              <span
                class={task.spilledBytes > 0 ? 'bar spilled' : 'bar'}
                title={taskText(task)}
                style={{ left: percent((task.start - start) / length), width: percent(task.milliseconds / length) }}
              />
            ))}
        </div>,
      ])}
      <div class="axis muted">
        {TICKS.map((tick) => (
          <span>{formatDuration(tick * length)}</span>
        ))}
      </div>
    </figure>
  );
}

function taskText(task: TaskReport): string {
  return MEASURES.map(([measure, name, format]) => `${name}: ${format(task[measure])}`).join('\n');
}

export function QuantileTable({ stage }: { stage: StageReport }): VNode {
  const { quantiles, totals } = stage;
  return (
    <table class="quantiles">
      <thead>
        <tr>
          <th scope="col">For a task</th>
          {COLUMNS.map((name) => (
            <th scope="col">{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {MEASURES.map(([measure, name, format]) => (
          <tr class={totals[measure] === 0 ? 'muted' : undefined}>
            <th scope="row">{name}</th>
            {[...quantiles[measure], totals[measure]].map((value) => (
              <td>{format(value)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Where there are too many to draw, a bar stands for the largest of some neighbours. */
export function Partitions({
  partitions: { key, rows },
}: {
  partitions: NonNullable<StageReport['partitions']>;
}): VNode {
  const width = Math.ceil(rows.length / MAX_BARS);
  const bars = Array.from({ length: Math.ceil(rows.length / width) }, (_, bar) =>
    Math.max(...rows.slice(bar * width, (bar + 1) * width)),
  );
  const largest = Math.max(...bars);
  return (
    <figure class="partitions">
      <figcaption>
        Rows in {counted(rows.length, 'partition')} by {key}, up to {formatCount(largest)}
      </figcaption>
      <div>
        {bars.map((count) => (
          <span title={counted(count, 'row')} style={{ height: percent(count / largest) }} />
        ))}
      </div>
    </figure>
  );
}
