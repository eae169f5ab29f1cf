import type { Batch } from '../../../codegen/layout/column.js';
import { withinStack } from '../../../compiler/errors.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import { mapExpressionChildren } from '../../../compiler/plan/expression-tree.js';
import { update } from '../../../compiler/plan/lists.js';
import type { LogicalPlan } from '../../../compiler/plan/logical.js';
import { mapPlanChildren, mapPlanExpressions, outputOf, type PlanChange } from '../../../compiler/plan/logical-tree.js';
import type { Settings } from '../../../compiler/settings.js';
import { structField, structType } from '../../../compiler/types/data-type.js';
import type { CachedTable } from '../../cache/cached-table.js';
import type { Engine } from '../../scheduler/engine.js';
import type { CacheEntry, Read } from './cache.js';

/** By the part of a plan that each stands for. */
export type CachedTables = ReadonlyMap<LogicalPlan, CachedTable>;

export interface Filler {
  readonly engine: Engine;
  readonly settings: Settings;
  run(plan: LogicalPlan): AsyncIterable<Batch>;
}

interface Part {
  readonly entry: CacheEntry;
  readonly reads: readonly Read[];
}

/**
 * The parts of one analyzed plan that a cache entry stands for. They are replaced only after the analysis, so that
 * names resolve as without a cache. A part that the analyzer rebuilt, to reach a column below it, is computed anew.
 */
export class CachedParts {
  private readonly parts = new Map<LogicalPlan, Part>();

  get isEmpty(): boolean {
    return this.parts.size === 0;
  }

  note(plan: LogicalPlan, part: Part): void {
    if (plan.kind === 'hint') this.note(plan.child, part);
    else if (!this.parts.has(plan)) this.parts.set(plan, part);
  }

  /** The tables that are filled already. They serve to show a plan, and only `acquire` makes them safe to read. */
  filled(): CachedTables {
    const tables = new Map<LogicalPlan, CachedTable>();
    for (const [plan, { entry, reads }] of this.parts) {
      const table = entry.tableFor(reads);
      if (table) tables.set(plan, table);
    }
    return tables;
  }

  /** Fills what the plan needs, but for `skipped`. The caller releases the tables. */
  async acquire(plan: LogicalPlan, filler: Filler, skipped?: LogicalPlan): Promise<CachedTables> {
    const outermost = new Map<LogicalPlan, Part>();
    replaceParts(plan, (node) => {
      const part = node === skipped ? undefined : this.parts.get(node);
      return part && (outermost.set(node, part), node);
    });
    const tables = new Map<LogicalPlan, CachedTable>();
    try {
      for (const [node, { entry, reads }] of outermost) {
        tables.set(node, await entry.acquire(reads, () => this.fill(node, entry, filler)));
      }
      return tables;
    } catch (error) {
      releaseAll(tables);
      throw error;
    }
  }

  private async fill(plan: LogicalPlan, { label, level }: CacheEntry, filler: Filler): Promise<CachedTable> {
    const { fillTable } = await import('../../cache/fill.js');
    const schema = structType(outputOf(plan).map(({ name, type, nullable }) => structField(name, type, nullable)));
    const options = { ...filler, name: label, schema, diskOnly: level.startsWith('DISK_ONLY') };
    const inner = await this.acquire(plan, filler, plan);
    try {
      return await fillTable(filler.run(readingFrom(inner, plan)), options);
    } finally {
      releaseAll(inner);
    }
  }
}

export function releaseAll(tables: CachedTables): void {
  for (const table of tables.values()) table.release();
}

/** The plan with a scan in the place of each part that has a table. */
export function readingFrom(tables: CachedTables, plan: LogicalPlan): LogicalPlan {
  if (tables.size === 0) return plan;
  return replaceParts(plan, (node) => {
    const table = tables.get(node);
    const output = outputOf(node);
    return table && { kind: 'scan', table, output, ordinals: output.map((_, ordinal) => ordinal) };
  });
}

/** Replaces the outermost nodes for which `replace` has an answer, in subqueries too. */
function replaceParts(plan: LogicalPlan, replace: (node: LogicalPlan) => LogicalPlan | undefined): LogicalPlan {
  const inPlan: PlanChange = (node) => replace(node) ?? mapPlanExpressions(mapPlanChildren(node, inPlan), inExpression);
  const inExpression = (node: Expression): Expression => {
    const changed = mapExpressionChildren(node, inExpression);
    return changed.kind === 'subquery' ? update(changed, { plan: inPlan(changed.plan) }) : changed;
  };
  return withinStack(() => inPlan(plan));
}
