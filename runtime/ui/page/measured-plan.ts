import type { OperatorMeasures, Plan, StageReport } from '../model.js';

/** A plan with what a run has measured of it so far. */
export interface MeasuredPlan extends Plan {
  readonly measures: readonly OperatorMeasures[];
  readonly stages: readonly StageReport[];
}

export type Selection = { readonly operator: number } | { readonly pipeline: number };

export function totalOf(
  { measures }: MeasuredPlan,
  operators: Iterable<number>,
  measure: 'milliseconds' | 'spilledBytes',
): number {
  return [...operators].reduce((sum, operator) => sum + measures[operator][measure], 0);
}

/** The stage that ends in an operator, once it has started. */
export function stageOf({ operators, stages }: MeasuredPlan, operator: number): StageReport | undefined {
  return stages.find(({ id }) => id === operators[operator].stage);
}
