import { withinStack } from '../../compiler/errors.js';
import { callSiteOf, type CompiledCode } from '../../codegen/bindings.js';
import { layOutStates } from '../../codegen/layout/accumulator.js';
import { generatePipeline } from '../../codegen/pipeline.js';
import type { LogicalPlan } from '../../compiler/plan/logical.js';
import type { CompileContext } from '../../compiler/plan/signature.js';
import type { FinishedStage, PlannerContext } from '../../compiler/planner/context.js';
import { cutIntoStages } from '../../compiler/planner/cut.js';
import { describePipeline, explainFormatted, explainTree } from '../../compiler/planner/explain.js';
import type { RunMetrics } from '../../compiler/planner/metrics.js';
import type { PhysicalQuery } from '../../compiler/planner/physical.js';
import { planQuery } from '../../compiler/planner/planner.js';
import type { Pipeline, StagedQuery } from '../../compiler/planner/stage.js';
import { booleanSetting, type Settings } from '../../compiler/settings.js';
import { memoryBudget } from '../kernels/budget.js';

export type ExplainMode = 'simple' | 'formatted' | 'codegen' | 'analyze';

export function buildProgram(optimized: LogicalPlan, context: CompileContext): Program {
  const plannerContext: PlannerContext = {
    ...context,
    broadcastLimit: memoryBudget(context.settings, 1).tableBytes,
    finished: new Map(),
    stateType: (call) => layOutStates([callSiteOf(call)]).slots[0].savedType,
  };
  return withinStack(() => new Program(optimized, plannerContext));
}

/** A query as stages of generated code. It can run any number of times. */
export class Program {
  readonly settings: Settings;
  readonly physical: PhysicalQuery;
  readonly staged: StagedQuery<CompiledCode>;
  /** The plan that the last complete run ended with, and what it measured. */
  lastRun: { readonly program: Program; readonly metrics: RunMetrics<CompiledCode> } | undefined;
  private readonly generated: { pipeline: Pipeline; code: CompiledCode }[] = [];

  constructor(
    readonly logical: LogicalPlan,
    private readonly context: PlannerContext,
  ) {
    this.settings = context.settings;
    this.physical = planQuery(logical, context);
    const generate = (pipeline: Pipeline): CompiledCode => {
      const code = generatePipeline(pipeline);
      this.generated.push({ pipeline, code });
      return code;
    };
    this.staged = cutIntoStages(this.physical, {
      fuse: booleanSetting(this.settings, 'spark.sql.codegen.wholeStage', true),
      generate,
    });
  }

  /** The same query, planned with the real sizes of the parts that have run, and reading their rows. */
  planAgain(finished: ReadonlyMap<LogicalPlan, FinishedStage>): Program {
    return new Program(this.logical, { ...this.context, finished, warn: () => {} });
  }

  /** The comments hold names from the query, so they are for readers only and are never compiled. */
  get pipelines(): { id: number; name: string; source: string }[] {
    return this.generated.map(({ pipeline, code }) => {
      const comment = describePipeline(pipeline)
        .split(/[\n\r\u2028\u2029]/)
        .map((line) => `// ${line}\n`);
      return {
        id: pipeline.id,
        name: `pipeline${pipeline.id}`,
        source: `${comment.join('')}function pipeline${pipeline.id}(helpers) {\n${code.source.trimEnd().replace(/^/gm, '  ')}\n}\n`,
      };
    });
  }

  pipelineIdOf(code: CompiledCode): number | undefined {
    return this.generated.find((entry) => entry.code === code)?.pipeline.id;
  }

  get code(): string {
    return this.pipelines.map(({ source }) => source).join('\n');
  }

  /** After a run it shows the plan that the run ended with. `analyze` adds that run's rows, time and spill. */
  explain(mode: ExplainMode): string {
    if (mode === 'codegen') return `Found ${this.generated.length} WholeStageCodegen subtrees.\n\n${this.code}`;
    const { program = this, metrics = undefined } = this.lastRun ?? {};
    const draw = ({ physical, staged }: Program): string =>
      mode === 'formatted'
        ? explainFormatted(physical, staged)
        : explainTree(physical, staged, mode === 'analyze' ? metrics : undefined);
    return program === this ? draw(this) : `== Final Plan ==\n${draw(program)}\n\n== Initial Plan ==\n${draw(this)}`;
  }
}
