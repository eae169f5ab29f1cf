import { setMaxListeners } from 'node:events';
import type { CompiledCode } from '../../codegen/bindings.js';
import type { Batch } from '../../codegen/layout/column.js';
import { fail } from '../../compiler/errors.js';
import type { LogicalPlan } from '../../compiler/plan/logical.js';
import type { FinishedStage } from '../../compiler/planner/context.js';
import { RunMetrics } from '../../compiler/planner/metrics.js';
import type { RecursionStage, Stage, StageId } from '../../compiler/planner/stage.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import type { Owner } from '../columns/arena.js';
import { byteLengthOf, rowCountOf, type Storage, type StoredBatch } from '../kernels/storage.js';
import { takingTurns } from './calling-thread.js';
import type { Program } from './program.js';
import { StageRunner } from './stage-runner.js';
import type { StageOutput } from './stage-tasks.js';
import type { TaskRunner } from './task-runner.js';
import type { RunListener } from './watch.js';

interface Piece {
  readonly stored: readonly StoredBatch[];
  /** For the taker to release once it is done with the rows. */
  readonly owner: Owner | undefined;
}

/** A result for a reader that runs tasks of its own over the rows. */
export interface StoredResult {
  readonly pieces: AsyncIterable<Piece> | Iterable<Piece>;
  readonly types: readonly DataType[];
  readonly storage: Storage;
  readonly tasks: TaskRunner;
  readonly signal: AbortSignal;
  /** Now and then lets the event loop run. It throws once the query is cancelled. */
  takeTurn(): Promise<void>;
}

/** None of its tasks may run any more when it settles. */
export type ResultTaker = (result: StoredResult) => Promise<void>;

/** Thrown instead of starting a stage, once a real size has shown the plan to be a poor one. */
const PLAN_AGAIN = Symbol('plan again');

/** One run of a program: it starts each stage when its inputs are ready, and frees what no stage needs any more. */
export class Execution {
  /** Set only while somebody watches. */
  notify: RunListener | undefined;
  wasCancelled = false;
  private readonly outputs = new Map<StageId, StageOutput>();
  private readonly started = new Map<StageId, Promise<void>>();
  private readonly stop = new AbortController();
  private readonly metrics = new RunMetrics<CompiledCode>();
  private readonly finished = new Map<LogicalPlan, FinishedStage>();
  private readonly rounds = new Map<StageId, number>();
  private program: Program;
  private runner: StageRunner;
  private isSurprised = false;
  private openRecursions = 0;

  constructor(
    private readonly original: Program,
    private readonly tasks: TaskRunner,
    private readonly parameters: ReadonlyMap<string, Value>,
  ) {
    setMaxListeners(0, this.stop.signal);
    this.program = original;
    this.runner = this.newRunner();
  }

  cancel(reason: unknown): void {
    this.wasCancelled ||= !this.stop.signal.aborted;
    this.stop.abort(reason);
  }

  async *batches(take?: ResultTaker): AsyncGenerator<Batch, void> {
    const storage = this.tasks.openStorage();
    try {
      const result = await this.prepareResult();
      const pieces =
        result.kind === 'tasks' && !this.outputs.has(result.id)
          ? this.runner.results(result, true)
          : [{ stored: this.outputOf(result.id).batches, owner: undefined }];
      if (take) await take(this.lend(pieces, result, storage));
      for await (const { stored, owner } of take ? [] : pieces) {
        for (const batch of storage.read(stored, result.types)) {
          this.stop.signal.throwIfAborted();
          yield batch;
        }
        if (owner !== undefined) this.tasks.release([owner]);
      }
      this.original.lastRun = { program: this.program, metrics: this.metrics };
    } finally {
      storage.close();
      await this.close();
    }
  }

  private lend(pieces: StoredResult['pieces'], { types }: Stage<CompiledCode>, storage: Storage): StoredResult {
    const { signal } = this.stop;
    const pause = takingTurns();
    return {
      pieces,
      types,
      storage,
      tasks: this.tasks,
      signal,
      takeTurn: () => pause().then(() => signal.throwIfAborted()),
    };
  }

  /** Ends what still runs, and frees everything. */
  async close(): Promise<void> {
    if (this.started.size > 0) this.stop.abort();
    await Promise.allSettled(this.started.values());
    this.tasks.close();
  }

  /** Runs all that the last stage needs, planning again as often as the real sizes call for it. */
  private async prepareResult(): Promise<Stage<CompiledCode>> {
    for (;;) {
      const result = this.stageOf(this.program.staged.result);
      try {
        await (result.kind === 'tasks' ? this.prepare(result) : this.ensure(result.id));
        return result;
      } catch (error) {
        if (error !== PLAN_AGAIN) throw error;
        await Promise.allSettled(this.started.values());
        this.stop.signal.throwIfAborted();
        this.planAgain();
      }
    }
  }

  private async prepare({ needsFirst, needs }: Stage<CompiledCode>): Promise<void> {
    for (const group of [needsFirst, needs]) {
      this.checkMayStart();
      if (group.length > 0) await Promise.all(group.map((id) => this.ensure(id)));
    }
    this.checkMayStart();
  }

  /** After a surprise nothing new starts, so no stage of the old plan can wake up under the new one. */
  private checkMayStart(): void {
    this.stop.signal.throwIfAborted();
    if (this.isSurprised) throw PLAN_AGAIN;
  }

  private ensure(id: StageId): Promise<void> | undefined {
    if (this.outputs.has(id)) return undefined;
    if (!this.started.has(id)) this.started.set(id, this.run(this.stageOf(id)));
    return this.started.get(id);
  }

  private async run(stage: Stage<CompiledCode>): Promise<void> {
    try {
      // Leaves the caller's stack, which a long chain of stages would overflow.
      await Promise.resolve();
      await this.prepare(stage);
      const output = await this.compute(stage);
      this.outputs.set(stage.id, output);
      this.started.delete(stage.id);
      this.notify?.({ kind: 'stageEnded', stage: stage.id });
      this.checkExpectations(stage.id, output.batches);
      if (this.openRecursions === 0) this.releaseUnneeded();
    } catch (error) {
      if (error !== PLAN_AGAIN) this.stop.abort(error);
      throw error;
    }
  }

  private compute(stage: Stage<CompiledCode>): Promise<StageOutput> {
    switch (stage.kind) {
      case 'tasks':
        return this.runner.materialize(stage);
      case 'table':
        return this.runner.buildTable(stage);
      case 'range':
        return this.runner.divideByRange(stage);
      case 'recursion':
        return this.recurse(stage);
      case 'given':
        return fail('INTERNAL_ERROR', 'A recursive reference is read outside its recursion.');
    }
  }

  private async recurse({ anchor, step, feedback, limits, types }: RecursionStage): Promise<StageOutput> {
    const repeated = this.stagesOfOneRound(step, feedback);
    const batches: StoredBatch[] = [];
    this.openRecursions++;
    try {
      for (let level = 1, rowCount = 0, round = this.keep(anchor); round.batches.length > 0; level++) {
        if (level > limits.maxLevels)
          fail(
            'RECURSION_LEVEL_LIMIT_EXCEEDED',
            `The recursion has not ended after ${limits.maxLevels} levels. Check its condition, or raise spark.sql.cteRecursionLevelLimit.`,
          );
        batches.push(...round.batches);
        rowCount += rowCountOf(round.batches);
        if (rowCount >= limits.enoughRows) break;
        if (rowCount > limits.maxRows)
          fail(
            'RECURSION_ROW_LIMIT_EXCEEDED',
            `The recursion has made more than ${limits.maxRows} rows. Check its condition, or raise spark.sql.cteRecursionRowLimit.`,
          );
        this.outputs.set(feedback, round);
        for (const id of repeated) this.rounds.set(id, level - 1);
        await this.ensure(step);
        round = this.keep(step);
        for (const id of repeated) this.release(id);
      }
    } finally {
      this.openRecursions--;
    }
    return { types, batches, partitions: 1, owners: [] };
  }

  /** A stage's output, which then stays until the query ends. */
  private keep(id: StageId): StageOutput {
    const output = { ...this.outputOf(id), owners: [] };
    this.outputs.set(id, output);
    return output;
  }

  /**
   * The stages that depend on the last round's rows, and the tables that those stages mark. Any other stage runs once,
   * and may have readers outside the recursion.
   */
  private stagesOfOneRound(step: StageId, feedback: StageId): StageId[] {
    const verdicts = new Map<StageId, boolean>([[feedback, true]]);
    const repeats = (id: StageId): boolean => {
      if (!verdicts.has(id))
        verdicts.set(id, !this.outputs.has(id) && inputsOf(this.stageOf(id)).map(repeats).includes(true));
      return verdicts.get(id) as boolean;
    };
    repeats(step);
    const dependent = [...verdicts.keys()].filter(repeats);
    const marked = dependent
      .flatMap((id) => this.stageOf(id).needs)
      .filter((id) => {
        const stage = this.stageOf(id);
        return stage.kind === 'table' && stage.shape.tracksMatches;
      });
    return [...dependent, ...marked];
  }

  private checkExpectations(id: StageId, batches: readonly StoredBatch[]): void {
    const [bytes, rows] = [byteLengthOf(batches), rowCountOf(batches)];
    for (const { stage, expectation } of this.program.staged.checkpoints) {
      if (stage !== id || !expectation) continue;
      this.isSurprised ||= bytes < expectation.minBytes || bytes > expectation.maxBytes || rows > expectation.maxRows;
    }
  }

  private planAgain(): void {
    const { checkpoints, stages } = this.program.staged;
    const tables = [...stages.values()].filter((stage) => stage.kind === 'table');
    for (const [logical, { stage }] of this.finished) if (!this.outputs.has(stage)) this.finished.delete(logical);
    for (const { stage: source, logical } of checkpoints) {
      // A table holds its input's rows, and the input may be gone.
      const stage = [source, ...tables.filter((table) => table.input === source).map(({ id }) => id)].find((id) =>
        this.outputs.has(id),
      );
      if (stage === undefined) continue;
      const { batches } = this.outputOf(stage);
      this.finished.set(logical, { stage, rowCount: rowCountOf(batches), sizeInBytes: byteLengthOf(batches) });
    }
    this.program = this.program.planAgain(new Map(this.finished));
    this.notify?.({ kind: 'plannedAgain', program: this.program });
    this.runner = this.newRunner();
    this.started.clear();
    this.isSurprised = false;
    this.releaseUnneeded();
  }

  private releaseUnneeded(): void {
    const needed = new Set([this.program.staged.result]);
    for (const id of needed)
      if (!this.outputs.has(id)) for (const input of inputsOf(this.stageOf(id))) needed.add(input);
    for (const id of this.outputs.keys()) if (!needed.has(id)) this.release(id);
  }

  private release(id: StageId): void {
    this.tasks.release(this.outputs.get(id)?.owners ?? []);
    this.outputs.delete(id);
  }

  private stageOf(id: StageId): Stage<CompiledCode> {
    return (
      this.program.staged.stages.get(id) ?? {
        kind: 'given',
        id,
        types: this.outputOf(id).types,
        needs: [],
        needsFirst: [],
      }
    );
  }

  private outputOf(id: StageId): StageOutput {
    return this.outputs.get(id) ?? fail('INTERNAL_ERROR', `The output of stage ${id} is missing.`);
  }

  private newRunner(): StageRunner {
    const { tasks, parameters, metrics, program, rounds } = this;
    const outputOf = (id: StageId): StageOutput => this.outputOf(id);
    const listener = (): RunListener | undefined => this.notify;
    return new StageRunner(
      { tasks, parameters, metrics, rounds, settings: program.settings, signal: this.stop.signal, outputOf, listener },
      program.physical.shuffleBytes,
    );
  }
}

function inputsOf(stage: Stage<CompiledCode>): StageId[] {
  return [...stage.needsFirst, ...stage.needs, ...(stage.kind === 'recursion' ? [stage.step] : [])];
}
