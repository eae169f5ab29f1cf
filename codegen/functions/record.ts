import type { FunctionSignature } from '../../compiler/plan/signature.js';
import type { Settings } from '../../compiler/settings.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import type { ByteSlice } from '../support/utf8.js';
import type { UserFunction } from '../../compiler/plan/user-function.js';

/** One use of a function in a query. Plain data, so that a worker can prepare the function again from it. */
export interface CallSite {
  readonly name: string;
  readonly argumentTypes: readonly DataType[];
  /** The value of each argument that is a literal, and undefined for the others. */
  readonly constants: readonly (Value | undefined)[];
  readonly type: DataType;
  readonly settings: Settings;
  readonly user?: UserFunction;
}

/** What a task tells the functions that depend on where they run. */
export interface TaskFacts {
  readonly partitionIndex: number;
  /** The file that is being read, or an empty string. It changes while the task runs. */
  readonly inputFile: string;
}

/** Takes the arguments as `Value`s, and a lambda as a JavaScript function. */
export type Implementation<Result = Value> = (...args: never[]) => Result;

/** An expression, or a whole query with one result, and the text that Spark prints for it. */
export type Example = readonly [sql: string, result: string];

interface Documented extends Omit<FunctionSignature, 'kind' | 'name'> {
  readonly summary: string;
  /** Absent if internal. */
  readonly example?: Example;
}

/** A record has `call` or `prepare`, unless `rewrite` always answers. */
interface Implemented<Result> {
  readonly call?: Implementation<Result>;
  /** Runs once a task, to pick code for the types and to compile constant patterns. */
  readonly prepare?: (site: CallSite, task: TaskFacts) => Implementation<Result>;
}

export interface ScalarDefinition extends Documented, Implemented<Value | ByteSlice> {
  /**
   * With `bytes`, each STRING or BINARY argument arrives as three: `bytes, start, end`, where `bytes` is null for a
   * null that the function handles. Such a result is a `ByteSlice`, which need only last until the next call of the
   * prepared function. No JavaScript string is then built for a row.
   */
  readonly strings?: 'bytes';
  /** Whether one call may run for hours. It is then kept off the calling thread, so that it can be cancelled. */
  readonly mayStall?: (site: CallSite) => boolean;
}

/** The implementation returns the rows. */
export type GeneratorDefinition = Documented & Implemented<readonly (readonly Value[])[]>;

/** A state of `width` doubles that start as zeros, at `state[at]` and on. Nothing is allocated for a group. */
export interface NumbersAccumulator {
  readonly kind: 'numbers';
  readonly width: number;
  update(state: Float64Array, at: number, ...args: never[]): void;
  /** Adds the state at `other[otherAt]`, whose rows come later. Either may have seen no row. */
  merge(state: Float64Array, at: number, other: Float64Array, otherAt: number): void;
  finish(state: Float64Array, at: number): Value;
}

/** A state that is any JavaScript value. `update` and `merge` may change it, and return the new one. */
export interface ObjectAccumulator<State = unknown> {
  readonly kind: 'object';
  create(): State;
  update(state: State, ...args: never[]): State;
  /** Adds `other`, whose rows come later. It must neither change `other` nor keep a changing part of it. */
  merge(state: State, other: State): State;
  /** Leaves the state usable, and returns nothing that a later `update` changes: windows go on after it. */
  finish(state: State): Value;
  /** A state crosses an exchange, and goes to disk, as a value of this type. */
  readonly savedType: DataType;
  save(state: State): Value;
  load(saved: Value): State;
}

/**
 * Generated inline, over the rows without a null argument. `count` gives a BIGINT. `sum` adds exactly, or as doubles
 * if its result is one, and gives null for no rows. Its argument has the result's scale, and `finish` checks the range.
 */
export type InlineAccumulator =
  { readonly kind: 'count' | 'min' | 'max' } | { readonly kind: 'sum'; readonly finish?: Implementation };

export type Accumulator = InlineAccumulator | NumbersAccumulator | ObjectAccumulator;

export interface AggregateDefinition extends Documented {
  /** Absent when `decompose` or `rewrite` defines the function. */
  readonly accumulator?: (site: CallSite) => Accumulator;
}

/** The sorted rows of one window partition, numbered from zero. */
export interface WindowPartition {
  readonly size: number;
  argument(position: number, row: number): Value;
  /** The rows that tie with `row` in the window's order. Ends are exclusive. */
  peerStart(row: number): number;
  peerEnd(row: number): number;
  frameStart(row: number): number;
  frameEnd(row: number): number;
}

export interface WindowDefinition extends Documented {
  /** The innermost function is called for each row of the partition, in order. */
  readonly window: (site: CallSite) => (partition: WindowPartition) => (row: number) => Value;
}

type RecordOf<Kind, Definition> = Definition & { readonly kind: Kind; readonly name: string };

export type ScalarRecord = RecordOf<'scalar', ScalarDefinition>;
export type AggregateRecord = RecordOf<'aggregate', AggregateDefinition>;
export type WindowRecord = RecordOf<'window', WindowDefinition>;
export type GeneratorRecord = RecordOf<'generator', GeneratorDefinition>;
export type FunctionRecord = ScalarRecord | AggregateRecord | WindowRecord | GeneratorRecord;

export function scalar(name: string, definition: ScalarDefinition): ScalarRecord {
  return { kind: 'scalar', name, ...definition };
}

export function aggregate(name: string, definition: AggregateDefinition): AggregateRecord {
  return { kind: 'aggregate', name, ...definition };
}

export function windowFunction(name: string, definition: WindowDefinition): WindowRecord {
  return { kind: 'window', name, ...definition };
}

export function generator(name: string, definition: GeneratorDefinition): GeneratorRecord {
  return { kind: 'generator', name, ...definition };
}
