// Transformations that need their input's columns or rows. They stay synchronous by waiting for the first analysis.
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Result } from '../session/analysis.js';
import type { Query } from '../session/query.js';

type Build = (fields: readonly StructField[]) => UnresolvedPlan | Promise<UnresolvedPlan>;

/** `build` runs once, inside an analysis: it may use `analyzeNow`, but no action, which would wait for that analysis. */
export function deferred(query: Query, label: string, build: Build): UnresolvedPlan {
  let plan: UnresolvedPlan | undefined;
  const prepare = async (): Promise<void> => {
    const built = await build((await analyzeNow(query)).fields);
    plan ??= built;
  };
  return { kind: 'deferred', label, child: query.plan, prepare, prepared: () => plan };
}

export function analyzeNow(query: Query, plan = query.plan): Promise<Result> {
  return query.state.backend.resolve(query, plan);
}

/** Like `deferred`, for a step that keeps its input's columns, which get distinct names for it if they lack them. */
export function withPositionalNames(
  query: Query,
  label: string,
  build: (child: UnresolvedPlan, fields: readonly StructField[], ownNames: readonly string[]) => ReturnType<Build>,
  keepsColumns = true,
): UnresolvedPlan {
  return deferred(query, label, async (fields) => {
    const names = fields.map(({ name }) => name);
    if (new Set(names.map((name) => name.toLowerCase())).size === names.length) return build(query.plan, fields, names);
    const { plan, distinct } = numberColumns(query.plan, fields);
    const child = await build(plan, distinct, names);
    return keepsColumns ? { kind: 'toDF', child, columns: names } : child;
  });
}

export function numberColumns(
  child: UnresolvedPlan,
  fields: readonly StructField[],
): { plan: UnresolvedPlan; distinct: StructField[] } {
  const distinct = fields.map((field, position) => ({ ...field, name: `${field.name}_${position}` }));
  return { plan: { kind: 'toDF', child, columns: distinct.map(({ name }) => name) }, distinct };
}
