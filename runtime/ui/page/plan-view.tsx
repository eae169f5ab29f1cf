import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Plan, QueryReport } from '../model.js';
import { Graph } from './graph.js';
import { Inspector } from './inspector.js';
import type { Selection } from './measured-plan.js';
import { Choice } from './widgets.js';

interface Props {
  readonly report: QueryReport;
  readonly plans: readonly Plan[];
  readonly showStage: (stage: number) => void;
}

export function PlanView({ report, plans, showStage }: Props): VNode {
  const [chosen, setChosen] = useState<number>();
  const [selected, setSelected] = useState<{ readonly plan: number; readonly selection: Selection }>();
  const index = chosen ?? plans.length - 1;
  const plan = { ...plans[index], measures: report.measures[index], stages: report.stages };
  const selection = selected?.plan === index ? selected.selection : undefined;
  const close = (): void => {
    document.querySelector<HTMLElement>('.graph [aria-pressed=true]')?.focus();
    setSelected(undefined);
  };
  const names = plans.map((_, position) => [position, planName(position, plans.length)] as const);
  return (
    <section aria-label="Plan" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <div class="heading">
        <h2>Plan</h2>
        {plans.length > 1 && <Choice label="Version" options={names} value={index} onChoose={setChosen} />}
        <span class="muted">
          {plans.length > 1
            ? changeText(plans[0], plans[plans.length - 1])
            : 'Rows flow down each card and on to the right. Choose a pipeline to read its JavaScript.'}
        </span>
      </div>
      {plan.operators.length === 0 ? (
        <p class="empty">This plan has too many operators to draw. EXPLAIN prints it.</p>
      ) : (
        <div class="plan">
          <Graph
            key={index}
            plan={plan}
            selection={selection}
            select={(next) => setSelected({ plan: index, selection: next })}
            showStage={showStage}
          />
          {selection && <Inspector plan={plan} selection={selection} close={close} />}
        </div>
      )}
    </section>
  );
}

function planName(position: number, count: number): string {
  return position === 0 ? 'Initial plan' : position === count - 1 ? 'Final plan' : `Plan ${position + 1}`;
}

function changeText(first: Plan, last: Plan): string {
  const joinsOf = ({ operators }: Plan): string =>
    [...new Set(operators.filter(({ name }) => /Join|Product/.test(name)).map(({ name }) => name))].sort().join(', ');
  const [before, after] = [joinsOf(first), joinsOf(last)];
  return `Planned again with the real sizes${before === after || !after ? '' : `: from ${before} to ${after}`}.`;
}
