import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { CommandResult } from '../commands/result.js';
import { type QueryParameters, parameterLiterals } from '../values/parameters.js';
import { Analysis, type Result } from './analysis.js';
import { Outcome } from './outcome.js';
import type { Scope } from './scope.js';
import type { SessionState } from './state.js';
import { type Literals, parseText, startCommand } from './statement.js';
import { seenFromCaller } from './call-site.js';
import type { Statement } from '../../../compiler/plan/command.js';

type QueryStatement = Extract<Statement, { kind: 'query' }>;

/** Text that cannot be a command, even when it does not parse. */
const PLAIN_QUERY = /^[\s(]*(select|values|table)\b/i;

const ROW_KEEPERS = new Set('filter sort limit offset distinct setOperation sample repartition hint alias'.split(' '));

let lastPlanId = 0;

export function newPlanId(): number {
  return ++lastPlanId;
}

/** What stands behind a DataFrame: a plan with its scope, and the last analysis of it. */
export class Query {
  readonly plan: UnresolvedPlan;
  private source: UnresolvedPlan | (() => UnresolvedPlan);
  private identified: UnresolvedPlan | undefined;
  /** Makes the rows instances of a class. */
  rowPrototype: object | undefined;
  private planId: number | undefined;
  private analysis: Analysis | undefined;
  /** The SQL, where that and the scope are all that the plan depends on. */
  private text: string | undefined;

  constructor(
    readonly state: SessionState,
    /** A function is called only if the plan is read. */
    source: UnresolvedPlan | (() => UnresolvedPlan),
    readonly scope: Scope = state.capture(),
    parameters?: Literals,
    /** The command whose result the plan reads. */
    readonly command?: Outcome<CommandResult>,
  ) {
    const child = (): UnresolvedPlan => this.identified ?? this.ownPlan;
    this.source = source;
    this.plan = {
      kind: 'scoped',
      get child() {
        return child();
      },
      scope,
      parameters,
    };
  }

  get ownPlan(): UnresolvedPlan {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }

  /**
   * The id by which a column can say that it comes from here. It is put into the plan when first asked for, since it
   * costs each analysis a step for each column, and most DataFrames in a chain are never asked.
   */
  identify(): number {
    if (this.planId === undefined) {
      this.planId = newPlanId();
      this.identified = { kind: 'identified', child: this.ownPlan, planId: this.planId };
    }
    return this.planId;
  }

  /** A step of one of this query's own actions, which is read under the same views and settings. */
  step(plan: UnresolvedPlan): Query {
    return new Query(this.state, plan, this.scope).after(this);
  }

  /** Takes over the class of its input's rows, if it only picks or orders them. */
  after(input: Query): this {
    if (ROW_KEEPERS.has(this.ownPlan.kind)) this.rowPrototype = input.rowPrototype;
    return this;
  }

  /** It starts a command. It never throws: an error belongs to the query's actions. */
  static ofText(state: SessionState, text: string, given: QueryParameters | undefined, signal?: AbortSignal): Query {
    try {
      const scope = { ...state.capture(), source: { sql: text } };
      const parameters = parameterLiterals(given, scope.settings);
      const parse = (): Statement => parseText(state, text, scope, parameters);
      // Text that has an analysis is a query, and needs no parsing for as long as that holds.
      const statement = parameters.size === 0 && state.recentQueries.find(text, scope) ? undefined : parse();
      if (statement && statement.kind !== 'query')
        return Query.ofCommand(state, startCommand(state, statement, parameters, text, signal));
      const plan = statement?.plan ?? ((): UnresolvedPlan => (parse() as QueryStatement).plan);
      const query = new Query(state, plan, scope, parameters);
      if (parameters.size === 0) query.text = text;
      return query;
    } catch (error) {
      const failed = (): Promise<never> => Promise.reject(error);
      return Query.ofCommand(state, PLAIN_QUERY.test(text) ? new Outcome(failed) : state.command(failed));
    }
  }

  static ofCommand(state: SessionState, command: Outcome<CommandResult>): Query {
    const plan: UnresolvedPlan = {
      kind: 'source',
      // Only an analysis reads this, and none begins before the command has ended.
      get table() {
        return command.take().asTable();
      },
    };
    return new Query(state, plan, state.capture(), undefined, command);
  }

  async fields(signal?: AbortSignal): Promise<readonly StructField[]> {
    return seenFromCaller(this.command?.then(({ fields }) => fields) ?? this.state.backend.fields(this, signal));
  }

  /** An analysis by the local engine that holds now. */
  analyze(): Promise<Analysis> {
    return this.state.lookUp(async () => {
      const { state, scope, plan } = this;
      // A cached DataFrame's analysis reads its own rows, which another with the same text does not have.
      const text = state.cache.find(plan) ? undefined : this.text;
      const known = this.analysis ?? (text === undefined ? undefined : state.recentQueries.find(text, scope));
      if (known && (await known.resolver.isCurrent())) return (this.analysis = known);
      await this.command;
      this.analysis = await Analysis.of(state, plan, scope);
      if (text !== undefined) state.recentQueries.keep(text, scope, this.analysis);
      return this.analysis;
    });
  }

  /** For an action that reads the rows at once. */
  async result(signal?: AbortSignal): Promise<Result> {
    const source = this.scope.source ?? this.state.caller();
    const result: Result = await seenFromCaller(
      this.command ? this.command.then() : this.state.backend.result(this, signal),
    );
    const { rowPrototype } = this;
    return rowPrototype || source !== this.scope.source
      ? { fields: result.fields, rowPrototype, batches: (options) => result.batches({ ...options, source }) }
      : result;
  }
}
