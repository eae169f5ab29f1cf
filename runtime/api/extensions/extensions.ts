import { requireName } from '../column/nodes.js';
import type { Names } from '../session/scope.js';
import type { SessionState } from '../session/state.js';
import type { DataSourceProvider } from './data-source.js';
import type { OptimizerRule } from './optimizer-rule.js';
import { refuseArgument } from '../checks.js';

/** `spark.extensions`. Each addition holds for the DataFrames that are made after it. */
export class SparkSessionExtensions {
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  injectOptimizerRule(rule: OptimizerRule): void {
    requireMethod(rule, 'rewrite');
    requireName(rule.name);
    this.#change(({ optimizerRules = [] }) => ({ optimizerRules: [...optimizerRules, rule] }));
  }

  /** For `spark.read.format(name)`. */
  registerDataSource(name: string, provider: DataSourceProvider): void {
    requireMethod(provider, 'read');
    const key = requireName(name).toLowerCase();
    this.#change(({ dataSources }) => ({ dataSources: new Map(dataSources).set(key, provider) }));
  }

  #change(additions: (names: Names) => Partial<Names>): void {
    void this.#state.command(({ names }) => void (names.value = { ...names.value, ...additions(names.value) }));
  }
}

function requireMethod(extension: object, name: string): void {
  if (typeof Reflect.get(Object(extension), name) !== 'function')
    refuseArgument(`This extension needs a method ${name}`, extension);
}
