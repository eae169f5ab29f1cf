import { withinStack } from '../../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import type { Settings } from '../../../../compiler/settings.js';
import { DataFrame } from '../../../api/dataframe.js';
import { newPlanId, Query } from '../../../api/session/query.js';
import type { Relation } from '../../protocol/messages.js';
import { malformed, required } from '../../protocol/wire.js';
import type { Observation, Translated } from '../persisted.js';
import type { ConnectSession } from '../session.js';
import { translateRelation } from './relations.js';

/** Turns the relations of one request into DataFrames, under the views and settings that the session has now. */
export class Translation {
  /** By the id that the client gave each. A relation that a plan holds twice is one DataFrame, as in a self-join. */
  readonly translated = new Map<bigint, Translated>();
  readonly observations = new Map<string, Observation>();
  /** What subquery expressions may name. */
  private readonly references = new Map<bigint, Relation>();
  private isNested = false;
  private soleInput: DataFrame | undefined;

  constructor(
    readonly session: ConnectSession,
    readonly signal: AbortSignal,
  ) {}

  get settings(): Settings {
    return this.session.spark.state.settings;
  }

  frame(given: Relation | undefined): DataFrame {
    const relation = required(given, 'the input of a relation or a command');
    if (!this.isNested) return this.outermost(relation);
    const planId = relation.common?.planId;
    const known = planId === undefined ? undefined : this.find(planId, relation);
    if (known) return known;
    const earlierCount = this.observations.size;
    const result = this.over(undefined, () => translateRelation(relation, this));
    const frame = result instanceof DataFrame ? result : this.derive(result);
    const observations = [...this.observations].slice(earlierCount);
    if (planId !== undefined) this.translated.set(planId, { relation, frame, observations });
    return frame;
  }

  plan(relation: Relation | undefined): UnresolvedPlan {
    return this.frame(relation).query.plan;
  }

  derive(plan: UnresolvedPlan): DataFrame {
    return new DataFrame(new Query(this.session.spark.state, plan));
  }

  /** Our id for the relation that a column says it comes from. One that is not in the plan gets an id that finds nothing. */
  identify(planId: bigint | undefined): number | undefined {
    if (planId === undefined) return undefined;
    return this.translated.get(planId)?.frame.query.identify() ?? newPlanId();
  }

  /** Whether a column of this relation can be told by its name alone. */
  isSoleInput(planId: bigint): boolean {
    return this.soleInput !== undefined && this.translated.get(planId)?.frame === this.soleInput;
  }

  /** Translates expressions that can read no columns but those of `input`. */
  over<Result>(input: DataFrame | undefined, translate: () => Result): Result {
    const outer = this.soleInput;
    this.soleInput = input;
    const result = translate();
    this.soleInput = outer;
    return result;
  }

  addReferences(relations: readonly Relation[]): void {
    for (const relation of relations) {
      this.references.set(required(relation.common?.planId, 'the id of a referenced relation'), relation);
    }
  }

  referenced(planId: bigint): UnresolvedPlan {
    return this.plan(
      this.references.get(planId) ?? malformed(`A subquery reads the plan ${planId}, which is missing.`),
    );
  }

  private outermost(relation: Relation): DataFrame {
    this.isNested = true;
    try {
      return withinStack(() => this.frame(relation));
    } finally {
      this.isNested = false;
    }
  }

  private find(planId: bigint, relation: Relation): DataFrame | undefined {
    const parts = this.translated.has(planId) ? undefined : this.session.persisted.findAround(planId, relation);
    for (const [id, part] of parts ?? []) if (!this.translated.has(id)) this.translated.set(id, part);
    const known = this.translated.get(planId);
    for (const [name, observation] of known?.observations ?? []) this.observations.set(name, observation);
    return known?.frame;
  }
}
