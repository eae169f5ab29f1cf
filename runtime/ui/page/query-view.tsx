import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatBytes, formatCount, formatDuration, formatPercent } from '../format.js';
import type { Finding, Plan, QueryReport, TaskMeasures } from '../model.js';
import { Code } from './code.js';
import { PlanView } from './plan-view.js';
import { Stages } from './stages.js';
import { ProgressBar, StatusBadge } from './widgets.js';

interface Props {
  readonly report: QueryReport;
  readonly plans: readonly Plan[];
  /** The buttons beside the heading. */
  readonly children?: ComponentChildren;
}

export function QueryView({ report, plans, children }: Props): VNode {
  const { id, status, sql, title, error, findings, progress } = report;
  // A new object for each request, so that asking for the same stage again scrolls to it again.
  const [wanted, setWanted] = useState<{ readonly stage: number }>();
  const showStage = (stage: number): void => setWanted({ stage });
  useEffect(() => void (document.title = `Query ${id} · Firesteel`), [id]);
  return (
    <article class="query">
      <div class="heading">
        <h1>Query {id}</h1>
        <StatusBadge status={status} />
        <span class="muted grow">{new Date(report.startedAt).toLocaleString()}</span>
        {children}
      </div>
      {status === 'running' && <ProgressBar fraction={progress} />}
      <div class="summary">
        {sql === undefined ? <pre class="code sql">{title}</pre> : <Code text={sql} language="sql" />}
        <Figures report={report} />
      </div>
      {error !== undefined && <pre class="error">{error}</pre>}
      {findings.length > 0 && (
        <section class="findings" aria-label="Findings">
          {findings.map((finding) => (
            <FindingView finding={finding} showStage={showStage} />
          ))}
        </section>
      )}
      <PlanView report={report} plans={plans} showStage={showStage} />
      <Stages report={report} wanted={wanted} />
    </article>
  );
}

function Figures({ report }: { report: QueryReport }): VNode {
  const { stages, resultRows, status } = report;
  const total = (measure: keyof TaskMeasures): number => stages.reduce((sum, { totals }) => sum + totals[measure], 0);
  const rows = resultRows === undefined ? '–' : formatCount(resultRows);
  const figures = [
    ['Duration', formatDuration(report.milliseconds)],
    status === 'running' ? ['Progress', formatPercent(report.progress)] : ['Result rows', rows],
    ['Tasks', formatCount(stages.reduce((sum, stage) => sum + stage.taskCount, 0))],
    ['Task time', formatDuration(total('milliseconds'))],
    ['Shuffled', formatBytes(total('bytesIn'))],
    ['Spilled', formatBytes(total('spilledBytes'))],
  ];
  return (
    <dl class="figures">
      {figures.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function FindingView({ finding, showStage }: { finding: Finding; showStage: (stage: number) => void }): VNode {
  const { title, evidence, advice, stage } = finding;
  return (
    <div class="finding">
      <h2>{title}</h2>
      <p>
        {evidence}{' '}
        {stage !== undefined && (
          <button class="link" onClick={() => showStage(stage)}>
            Show the stage
          </button>
        )}
      </p>
      <p>
        <b>What to do.</b> {advice}
      </p>
    </div>
  );
}
