import { adapted, codeOf } from '../../../codegen/closures/code.js';
import { propertyOf, returnedExpression } from '../../../codegen/closures/row-reads.js';
import { type AnyFunction, syntaxOf } from '../../../codegen/closures/syntax.js';
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { UserCode } from '../../../compiler/plan/user-function.js';
import { NULL, STRING } from '../../../compiler/types/data-type.js';
import { type Column, columnNode } from '../column/column.js';
import { aliased, call, constant, named } from '../column/nodes.js';
import { DataFrame } from '../dataframe.js';
import type { Query } from '../session/query.js';
import { callOf, type FunctionOptions, userSignature } from '../udf/functions.js';
import type { Row } from '../values/rows.js';
import { Encoder, encoderOf, type Encoding, rowReviver } from './encoders.js';
import {
  generated,
  type Input,
  listsByKey,
  reductionNode,
  rowNode,
  spread,
  stepOver,
  withRow,
} from './row-functions.js';

/** Rows in groups, by the result of a function. */
export class KeyValueGroupedDataset<Key, Shape extends object> {
  readonly #query: Query;
  readonly #keyOf: AnyFunction;
  readonly #keyCode: UserCode;
  readonly #keyEncoder: Encoder | undefined;
  readonly #options: FunctionOptions | undefined;

  /** @internal */
  constructor(
    query: Query,
    keyOf: AnyFunction,
    keyEncoding: Encoding | undefined,
    options: FunctionOptions | undefined,
  ) {
    this.#query = query;
    this.#keyOf = keyOf;
    this.#keyCode = codeOf(keyOf);
    this.#keyEncoder = keyEncoding === undefined ? undefined : encoderOf(keyEncoding);
    this.#options = options;
  }

  /** One value for each group. A group's rows are in memory together. */
  mapGroups<Result extends object = Row>(
    change: (key: Key, rows: Shape[]) => unknown,
    encoding: Encoding<Result>,
  ): DataFrame<Result> {
    return this.#expand(
      adapted('then', codeOf(change), adapted('all', adapted('same'))),
      encoding,
      change.name || 'mapGroups',
    );
  }

  flatMapGroups<Result extends object = Row>(
    expand: (key: Key, rows: Shape[]) => Iterable<unknown>,
    encoding: Encoding<Result>,
  ): DataFrame<Result> {
    return this.#expand(codeOf(expand), encoding, expand.name || 'flatMapGroups');
  }

  reduceGroups(combine: (one: Shape, other: Shape) => Shape): DataFrame<{ key: Key; value: Shape }> {
    const code = codeOf(combine);
    const options = { ...this.#options, name: combine.name || 'reduceGroups' };
    return this.#aggregate((input) => [aliased(reductionNode(input, code, options), 'value')]);
  }

  /** The column `key`, and then the aggregates. */
  agg(...aggregates: Column[]): DataFrame {
    return this.#aggregate(() => aggregates.map(columnNode));
  }

  count(): DataFrame<{ key: Key; count: number }> {
    return this.#aggregate(() => [aliased(call('count', constant(1)), 'count')]);
  }

  #aggregate<Result extends object>(itemsOf: (input: Input) => UnresolvedExpression[]): DataFrame<Result> {
    const build = (input: Input): UnresolvedPlan => {
      const key =
        this.#typedKey(input) ??
        fail('ENCODER_NOT_FOUND', "A computed key needs a type here, as in groupByKey(keyOf, 'string').");
      return { kind: 'aggregate', child: input.child, groupBy: [key], items: [aliased(key, 'key'), ...itemsOf(input)] };
    };
    return new DataFrame(stepOver(this.#query, 'GroupByKey', build, new Encoder(NULL)));
  }

  #expand<Result extends object>(body: UserCode, encoding: Encoding, name: string): DataFrame<Result> {
    const encoder = encoderOf(encoding);
    const build = (input: Input): UnresolvedPlan => {
      const typed = this.#typedKey(input);
      const items = [aliased(typed ?? this.#computedKey(input, undefined), 'key'), aliased(rowNode(input), 'item')];
      const groups = listsByKey({ kind: 'project', child: input.child, items });
      const code = adapted('given', body, adapted(typed ? 'same' : 'unpack'), adapted('each', rowReviver(input.query)));
      const args = [named('key'), named('items')];
      return spread(generated(groups, code, args, encoder.type, { ...this.#options, name }), encoder.type);
    };
    return new DataFrame(stepOver(this.#query, 'MapGroups', build, encoder));
  }

  #typedKey(input: Input): UnresolvedExpression | undefined {
    if (this.#keyEncoder) return this.#computedKey(input, this.#keyEncoder);
    const syntax = syntaxOf(this.#keyOf);
    const returned = syntax && returnedExpression(syntax);
    const position = input.names.findIndex((name) => returned && name === propertyOf(returned, syntax));
    return position < 0 ? undefined : named(input.fields[position].name);
  }

  /** Without an encoder, the key travels as text. */
  #computedKey(input: Input, encoder: Encoder | undefined): UnresolvedExpression {
    const { code, row } = withRow(input, this.#keyOf, this.#keyCode);
    const encoded = encoder ? code : adapted('then', code, adapted('packKey'));
    return callOf(userSignature('scalar', encoded, encoder?.type ?? STRING, { name: 'key', ...this.#options }), row);
  }
}
