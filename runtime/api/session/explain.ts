import { explainStackOverflow, fail } from '../../../compiler/errors.js';
import type { LogicalPlan } from '../../../compiler/plan/logical.js';
import { printLogicalPlan } from '../../../compiler/plan/print-logical.js';
import { printUnresolvedPlan } from '../../../compiler/plan/print-unresolved.js';
import { catalogString } from '../../../compiler/types/data-type.js';
import type { Analysis } from './analysis.js';
import { visitPlanExpressions } from '../../../compiler/analyzer/expressions/deep-walk.js';
import { obstacleOf } from '../../../compiler/plan/user-function.js';

export type ExplainMode = 'simple' | 'extended' | 'formatted' | 'cost' | 'codegen' | 'analyze';

export async function explain(analysis: Analysis, mode: string, signal?: AbortSignal): Promise<string> {
  const plan = await explainPlan(analysis, mode, signal).catch((error) => Promise.reject(explainStackOverflow(error)));
  const notes = functionsOnCallingThread(analysis.optimized).map(
    ({ name, obstacle }) => `${name} ${obstacle}, and it runs in parallel.`,
  );
  return notes.length === 0 ? plan : `${plan}\n${section('Functions on the Calling Thread', notes.join('\n'))}`;
}

export interface StuckFunction {
  readonly name: string;
  readonly obstacle: string;
}

export function functionsOnCallingThread(plan: LogicalPlan): StuckFunction[] {
  const found = new Map<string, StuckFunction>();
  visitPlanExpressions(plan, (node) => {
    const user = 'user' in node ? node.user : node.kind === 'window' ? node.function.user : undefined;
    const obstacle = obstacleOf(user);
    if (user && obstacle) found.set(`${user.name} ${obstacle}`, { name: user.name, obstacle });
  });
  return [...found.values()];
}

async function explainPlan(analysis: Analysis, mode: string, signal?: AbortSignal): Promise<string> {
  const physical = (): string => section('Physical Plan', analysis.compile().explain('simple'));
  switch (mode.toLowerCase()) {
    case 'simple':
      return physical();
    case 'formatted':
      return section('Physical Plan', analysis.compile().explain('formatted'));
    case 'codegen':
      return analysis.compile().explain('codegen');
    case 'cost':
      return [
        section('Optimized Logical Plan', printLogicalPlan(analysis.optimized, { costs: true })),
        physical(),
      ].join('\n');
    case 'extended':
      return [...logicalSections(analysis), physical()].join('\n');
    case 'analyze':
      for await (const batch of analysis.batches({ signal })) void batch;
      return section('Physical Plan', analysis.compile().explain('analyze'));
    default:
      return fail(
        'INVALID_PARAMETER_VALUE',
        `The mode is simple, extended, formatted, cost, codegen or analyze, but got ${mode}.`,
      );
  }
}

function logicalSections({ parsed, analyzed, optimized, fields }: Analysis): string[] {
  const columns = fields.map(({ name, type }) => `${name}: ${catalogString(type)}`).join(', ');
  return [
    section('Parsed Logical Plan', printUnresolvedPlan(parsed)),
    section('Analyzed Logical Plan', `${columns}\n${printLogicalPlan(analyzed)}`),
    section('Optimized Logical Plan', printLogicalPlan(optimized)),
  ];
}

export function section(title: string, body: string): string {
  return `== ${title} ==\n${body.trimEnd()}\n`;
}
