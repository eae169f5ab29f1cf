// What generated code gets from outside. A binding is plain data, from which any thread can make the live thing.
import type { Origin } from '../compiler/errors.js';
import type { CastMode } from '../compiler/plan/expression.js';
import type { AggregateCall, Call } from '../compiler/plan/expression.js';
import type { StageId } from '../compiler/planner/stage.js';
import type { Settings } from '../compiler/settings.js';
import type { DataType } from '../compiler/types/data-type.js';
import type { Value } from '../compiler/types/value.js';
import type { CallSite } from './functions/record.js';

/** A message to a worker holds an object once however often it is named, but a string each time. */
export interface SharedOrigin extends Omit<Origin, 'sql'> {
  readonly text: Pick<Origin, 'sql'>;
}

export type Binding =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'type'; readonly type: DataType }
  /** The keys of the values, as `setKeyOf` gives them. */
  | { readonly kind: 'set'; readonly values: readonly Value[] }
  | { readonly kind: 'function'; readonly site: CallSite; readonly origin: SharedOrigin | undefined }
  | {
      readonly kind: 'cast';
      readonly from: DataType;
      readonly to: DataType;
      readonly mode: CastMode;
      readonly settings: Settings;
      readonly origin: SharedOrigin | undefined;
    }
  | { readonly kind: 'userFunction'; readonly site: CallSite }
  | { readonly kind: 'comparator'; readonly type: DataType }
  | { readonly kind: 'sliceBuffer' }
  | TaskBinding;

/** The bindings that only a running task can supply. */
export type TaskBinding =
  | { readonly kind: 'parameter'; readonly name: string; readonly asSlice: boolean }
  | { readonly kind: 'sharedTable'; readonly stage: StageId }
  /** `sink` is what the pipeline writes to: an output batch, a group table or a selection. */
  | { readonly kind: 'localTable' | 'sink' };

/** A generated function as text. Running the source gives a `PipelineFunction`. */
export interface CompiledCode {
  readonly pipelineId: number;
  readonly source: string;
  readonly bindings: readonly Binding[];
  readonly parameters: readonly string[];
  /** The aggregate calls whose states the sink keeps. */
  readonly accumulators: readonly CallSite[];
  /** The input columns by whose codes or values the sink can remember groups. */
  readonly keyInputs: readonly number[];
  /** Those columns are the keys themselves, so no two of their combinations share a group. */
  readonly keysAreInputs: boolean;
  /** The positions of the keys that the sink numbers in tables of their own. */
  readonly keyParts: readonly (readonly number[])[];
  readonly probes: readonly ProbeKeys[];
}

/** A search in a join's table or the group table whose keys are input columns, so that it can be foreseen. */
export interface ProbeKeys {
  /** The position of the table's binding. */
  readonly binding: number;
  readonly columns: readonly number[];
  /** Of all the input's columns. */
  readonly types: readonly DataType[];
}

export function callSiteOf({ name, args, type, settings, user }: Call | AggregateCall): CallSite {
  return {
    name,
    argumentTypes: args.map((arg) => arg.type),
    constants: args.map((arg) => (arg.kind === 'literal' ? arg.value : undefined)),
    type,
    settings,
    user,
  };
}
