import type { Batch } from '../../../codegen/layout/column.js';
import type { AnalysisContext } from '../../../compiler/analyzer/context.js';
import { analyze } from '../../../compiler/analyzer/index.js';
import { optimize } from '../../../compiler/optimizer/index.js';
import { outputOf } from '../../../compiler/plan/logical-tree.js';
import type { LogicalPlan } from '../../../compiler/plan/logical.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { type StructField, structField } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { TableName } from '../../catalog/catalog.js';
import { buildProgram, type Program } from '../../scheduler/program.js';
import type { ResultTaker } from '../../scheduler/execution.js';
import type { QuerySource } from '../../scheduler/watch.js';
import { type CachedTables, readingFrom, releaseAll } from './cached-parts.js';
import { Resolver } from './resolver.js';
import type { Scope } from './scope.js';
import type { SessionState } from './state.js';
import { applyOptimizerRules, type OptimizerRule } from '../extensions/optimizer-rule.js';

export type ParameterBinding = Pick<AnalysisContext, 'parameters' | 'parameterTypes'>;

export interface RunOptions {
  readonly parameters?: ReadonlyMap<string, Value>;
  readonly signal?: AbortSignal;
  readonly source?: QuerySource;
  readonly take?: ResultTaker;
}

/** Rows that are ready to be read. Each batch lasts until the next is asked for. */
export interface Result {
  readonly fields: readonly StructField[];
  readonly rowPrototype?: object;
  batches(options?: RunOptions): AsyncIterable<Batch> | Iterable<Batch>;
}

/** A resolved query. Each later step, up to its program, is taken once and when first needed. */
export class Analysis implements Result {
  readonly fields: readonly StructField[];
  private cachedTables: CachedTables;
  private optimizedPlan: LogicalPlan | undefined;
  private builtProgram: Program | undefined;

  private constructor(
    private readonly state: SessionState,
    readonly parsed: UnresolvedPlan,
    readonly analyzed: LogicalPlan,
    readonly context: AnalysisContext,
    readonly resolver: Resolver,
    private readonly source: QuerySource | undefined,
    private readonly signal: AbortSignal,
    private readonly optimizerRules: readonly OptimizerRule[] = [],
  ) {
    this.cachedTables = resolver.cachedParts.filled();
    this.fields = outputOf(analyzed).map(({ name, type, nullable, metadata }) => ({
      ...structField(name, type, nullable),
      ...(metadata && { metadata }),
    }));
  }

  /** Call it from a command or a look-up of the session, where the scope's names are final. */
  static async of(
    state: SessionState,
    plan: UnresolvedPlan,
    scope: Scope,
    binding?: ParameterBinding,
    replaced?: TableName,
  ): Promise<Analysis> {
    const resolver = new Resolver(state, replaced);
    const context = { ...resolver.contextOf(scope), ...binding };
    for (;;) {
      const attempt = analyze(plan, context);
      if ('plan' in attempt)
        return new Analysis(
          state,
          plan,
          attempt.plan,
          context,
          resolver,
          scope.source,
          scope.signal ?? state.closing,
          scope.names.value.optimizerRules,
        );
      await Promise.all(attempt.unfetched.map((relation) => relation.fetch()));
    }
  }

  /** Another resolved plan over the same tables. */
  withPlan(plan: LogicalPlan): Analysis {
    return new Analysis(this.state, this.parsed, plan, this.context, this.resolver, this.source, this.signal);
  }

  get optimized(): LogicalPlan {
    if (this.optimizedPlan) return this.optimizedPlan;
    const plan = applyOptimizerRules(readingFrom(this.cachedTables, this.analyzed), this.optimizerRules, this.context);
    return (this.optimizedPlan = optimize(plan, this.context));
  }

  compile(): Program {
    return (this.builtProgram ??= buildProgram(this.optimized, this.context));
  }

  batches(given: RunOptions = {}): AsyncIterable<Batch> {
    const options = { source: this.source, ...given, signal: given.signal ?? this.signal };
    return this.resolver.cachedParts.isEmpty
      ? this.state.engine.execute(this.compile(), options)
      : this.batchesFromCache(options);
  }

  async fillCache(): Promise<void> {
    releaseAll(await this.acquireCache({ source: this.source, signal: this.signal }));
  }

  private async *batchesFromCache(options: RunOptions): AsyncGenerator<Batch> {
    const tables = await this.acquireCache(options);
    try {
      if ([...tables].some(([part, table]) => this.cachedTables.get(part) !== table)) {
        this.cachedTables = tables;
        this.optimizedPlan = this.builtProgram = undefined;
      }
      yield* this.state.engine.execute(this.compile(), options);
    } finally {
      releaseAll(tables);
    }
  }

  private acquireCache({ signal, source }: RunOptions): Promise<CachedTables> {
    const { context } = this;
    const { engine } = this.state;
    const run = (plan: LogicalPlan): AsyncIterable<Batch> =>
      engine.execute(buildProgram(optimize(plan, context), context), { signal, source });
    return this.resolver.cachedParts.acquire(this.analyzed, { engine, settings: context.settings, run });
  }
}
