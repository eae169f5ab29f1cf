import { parametersOf } from '../../compiler/analyzer/index.js';
import { fail, FiresteelError } from '../../compiler/errors.js';
import type { Statement } from '../../compiler/plan/command.js';
import { expressionKey } from '../../compiler/plan/expression-tree.js';
import type { UnresolvedPlan } from '../../compiler/plan/unresolved.js';
import { Recent } from '../../compiler/recent.js';
import { catalogString, type DataType } from '../../compiler/types/data-type.js';
import type { CollectOptions } from './frame/actions.js';
import { abortable, collectRows, optionsOf } from './session/actions.js';
import { Analysis, type ParameterBinding, type Result } from './session/analysis.js';
import type { Scope } from './session/scope.js';
import type { SessionState } from './session/state.js';
import { type Literals, parseText, startCommand } from './session/statement.js';
import { parameterLiterals, type QueryParameters } from './values/parameters.js';
import type { Row } from './values/rows.js';

/** Errors that no value of a parameter can cure. */
const NAME_ERRORS = /^(PARSE_|UNRESOLVED_|AMBIGUOUS_|TABLE_OR_VIEW_NOT_FOUND|PATH_NOT_FOUND)/;
const MAX_KEPT_PROGRAMS = 64;

/** A statement to be run many times. It keeps the views and settings that held when it was compiled. */
export interface CompiledQuery {
  /**
   * The JavaScript of every pipeline, for the parameter types of the latest run. Before the first, each parameter has
   * the type of what stands beside it. It is empty for a command, while a value is needed to plan at all, and in a
   * remote session.
   */
  readonly code: string;
  run(
    parameters: QueryParameters | undefined,
    options: CollectOptions & { readonly arrays: true },
  ): Promise<unknown[][]>;
  run<Shape extends object = Row>(
    parameters?: QueryParameters,
    options?: CollectOptions | AbortSignal,
  ): Promise<Shape[]>;
}

/**
 * A statement that is parsed once, and compiled once for each set of parameter types. It is planned again only if it
 * reads the clock, or one of its tables has changed.
 */
export class LocalCompiledQuery implements CompiledQuery {
  readonly #state: SessionState;
  readonly #text: string;
  readonly #scope: Scope;
  /** Absent when a parameter stands in a name, so that the text cannot be parsed without it. */
  readonly #statement: Statement | undefined;
  readonly #programs = new Recent<string, Analysis>(MAX_KEPT_PROGRAMS);
  /** The signatures under which a parameter must be a constant, as after LIMIT. */
  readonly #needingValues = new Set<string>();
  #latest: Analysis | undefined;

  private constructor(state: SessionState, text: string) {
    this.#state = state;
    this.#text = text;
    this.#scope = { ...state.capture(), source: { sql: text } };
    try {
      this.#statement = parseText(state, text, this.#scope, new Map());
    } catch (error) {
      if (!(error instanceof FiresteelError && error.errorClass === 'UNBOUND_SQL_PARAMETER')) throw error;
    }
  }

  /** @internal */
  static async compile(state: SessionState, text: string): Promise<CompiledQuery> {
    const query = new LocalCompiledQuery(state, text);
    await state.lookUp(() => query.#compileAhead());
    return query;
  }

  get code(): string {
    return this.#latest?.compile().code ?? '';
  }

  run(
    parameters: QueryParameters | undefined,
    options: CollectOptions & { readonly arrays: true },
  ): Promise<unknown[][]>;
  run<Shape extends object = Row>(
    parameters?: QueryParameters,
    options?: CollectOptions | AbortSignal,
  ): Promise<Shape[]>;
  async run(given?: QueryParameters, givenOptions?: CollectOptions | AbortSignal): Promise<object[]> {
    const options = optionsOf(givenOptions);
    const literals = parameterLiterals(given, this.#scope.settings);
    const result = await abortable(this.#resultFor(literals), options.signal);
    const parameters = new Map([...literals].map(([name, { value }]) => [name, value]));
    return collectRows(result, { ...options, parameters });
  }

  async #compileAhead(): Promise<void> {
    if (this.#statement?.kind !== 'query') return;
    const { plan } = this.#statement;
    try {
      const analysis = await this.#analyze(plan, { parameters: 'open' });
      this.#keep(signatureOf(parametersOf(analysis.analyzed)), analysis);
    } catch (error) {
      if (!mayBeCuredByValues(error)) throw error;
      // With no values, a query that has parameters fails for lack of them. Any other error is the query's own.
      await this.#analyze(plan, {}).catch((plain: unknown) => {
        if (!(plain instanceof FiresteelError && plain.errorClass === 'UNBOUND_SQL_PARAMETER')) throw plain;
      });
    }
  }

  #resultFor(literals: Literals): Promise<Result> {
    const statement = this.#statement ?? parseText(this.#state, this.#text, this.#scope, literals);
    if (statement.kind !== 'query') return startCommand(this.#state, statement, literals, this.#text).then();
    return this.#state.lookUp(() => this.#programFor(statement.plan, literals));
  }

  async #programFor(plan: UnresolvedPlan, literals: Literals): Promise<Analysis> {
    const parameterTypes = new Map([...literals].map(([name, { type }]) => [name, type]));
    const signature = signatureOf(parameterTypes);
    if (this.#statement && !this.#needingValues.has(signature)) {
      try {
        return await this.#reuseOrAnalyze(signature, plan, { parameters: 'open', parameterTypes });
      } catch (error) {
        if (!mayBeCuredByValues(error)) throw error;
        this.#needingValues.add(signature);
      }
    }
    const values = JSON.stringify([...literals].map(([name, value]) => [name, expressionKey(value)]));
    return this.#reuseOrAnalyze(values, plan, { parameters: literals });
  }

  async #reuseOrAnalyze(key: string, plan: UnresolvedPlan, binding: ParameterBinding): Promise<Analysis> {
    const known = this.#programs.get(key);
    if (known && (await known.resolver.isCurrent())) return (this.#latest = known);
    const analysis = await this.#analyze(plan, binding);
    checkAllGiven(analysis, binding);
    return this.#keep(key, analysis);
  }

  #analyze(plan: UnresolvedPlan, binding: ParameterBinding): Promise<Analysis> {
    return Analysis.of(this.#state, plan, this.#scope, binding);
  }

  #keep(key: string, analysis: Analysis): Analysis {
    analysis.compile();
    this.#programs.set(key, analysis);
    return (this.#latest = analysis);
  }
}

function signatureOf(types: ReadonlyMap<string, DataType>): string {
  return [...types]
    .map(([name, type]) => `${JSON.stringify(name)} ${catalogString(type)}`)
    .sort()
    .join();
}

function mayBeCuredByValues(error: unknown): boolean {
  return error instanceof FiresteelError && !NAME_ERRORS.test(error.errorClass);
}

function checkAllGiven({ analyzed }: Analysis, { parameterTypes }: ParameterBinding): void {
  const missing = [...parametersOf(analyzed).keys()].find((name) => !parameterTypes?.has(name));
  if (missing !== undefined) fail('UNBOUND_SQL_PARAMETER', `The parameter ${missing} has no value. Pass one to run.`);
}
