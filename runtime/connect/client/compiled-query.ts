import { scan } from '../../../compiler/parser/scanner.js';
import type { CompiledQuery } from '../../api/compiled-query.js';
import type { CollectOptions } from '../../api/frame/actions.js';
import { rowsOf } from '../../api/frame/fetch.js';
import { optionsOf } from '../../api/session/actions.js';
import type { Query } from '../../api/session/query.js';
import type { QueryParameters } from '../../api/values/parameters.js';
import type { Row } from '../../api/values/rows.js';
import { isPlainQuery } from './statement.js';

type QueryMaker = (parameters: QueryParameters | undefined, signal?: AbortSignal) => Query;

/** The protocol has no prepared statements, so each run sends the text with its parameters. */
export class RemoteCompiledQuery implements CompiledQuery {
  readonly code = '';
  readonly #queryWith: QueryMaker;

  private constructor(queryWith: QueryMaker) {
    this.#queryWith = queryWith;
  }

  /** The server can check a query ahead only if it has no parameters. */
  static async compile(text: string, queryWith: QueryMaker): Promise<CompiledQuery> {
    const canCheck =
      typeof text !== 'string' || (isPlainQuery(text) && !scan(text).some(({ type }) => type === '?' || type === ':'));
    if (canCheck) await queryWith(undefined).fields();
    return new RemoteCompiledQuery(queryWith);
  }

  run(
    parameters: QueryParameters | undefined,
    options: CollectOptions & { readonly arrays: true },
  ): Promise<unknown[][]>;
  run<Shape extends object = Row>(
    parameters?: QueryParameters,
    options?: CollectOptions | AbortSignal,
  ): Promise<Shape[]>;
  async run(parameters?: QueryParameters, given?: CollectOptions | AbortSignal): Promise<object[]> {
    const options = optionsOf(given);
    return rowsOf(this.#queryWith(parameters, options.signal), options);
  }
}
