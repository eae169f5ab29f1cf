// Transformations by a JavaScript function of each row.
import { adapted, codeOf } from '../../../codegen/closures/code.js';
import { conditionsOf } from '../../../codegen/closures/conditions.js';
import { propertiesRead } from '../../../codegen/closures/row-reads.js';
import { type AnyFunction, syntaxOf } from '../../../codegen/closures/syntax.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { UserCode } from '../../../compiler/plan/user-function.js';
import {
  BOOLEAN,
  type DataType,
  type StructField,
  structField,
  structType,
} from '../../../compiler/types/data-type.js';
import { aliased, call, constant, named } from '../column/nodes.js';
import { withPositionalNames } from '../frame/deferred.js';
import { Query } from '../session/query.js';
import { callOf, type FunctionOptions, userSignature } from '../udf/functions.js';
import { type Encoder, rowReviver } from './encoders.js';
import { suggestion } from '../../../compiler/suggest.js';

/** The input of a step, whose `fields` have distinct names, which need not be the rows' `names`. */
export interface Input {
  readonly query: Query;
  readonly child: UnresolvedPlan;
  readonly fields: readonly StructField[];
  readonly names: readonly string[];
}

/** A step that gives rows of the encoder's kind, or else of the input's. */
export function stepOver(
  query: Query,
  label: string,
  build: (input: Input) => UnresolvedPlan,
  encoder?: Encoder,
): Query {
  const plan = withPositionalNames(
    query,
    label,
    (child, fields, names) => build({ query, child, fields, names }),
    !encoder,
  );
  const next = new Query(query.state, plan);
  next.rowPrototype = (encoder ?? query).rowPrototype;
  return next;
}

/** The row as a struct, with all columns or only some. */
export function rowNode({ fields, names }: Input, wanted: readonly string[] = names): UnresolvedExpression {
  const pairs = fields.map((field, at) => (wanted.includes(names[at]) ? [constant(names[at]), named(field.name)] : []));
  return call('named_struct', ...pairs.flat());
}

/** Gives the function only the columns that it reads, so that the others need not be loaded. */
export function withRow(
  input: Input,
  body: AnyFunction,
  code: UserCode,
): { code: UserCode; row: UnresolvedExpression } {
  const syntax = syntaxOf(body);
  const read = syntax && propertiesRead(syntax);
  const unknown = read?.find((name) => !input.names.includes(name));
  if (read && unknown === undefined) return { code, row: rowNode(input, read) };
  if (unknown !== undefined && !(unknown in (input.query.rowPrototype ?? Object.prototype))) {
    const problem = `A function reads the property ${unknown}, which is no column, and so is undefined.`;
    input.query.state.warn(problem + suggestion(unknown, input.names));
  }
  return { code: adapted('given', code, rowReviver(input.query)), row: rowNode(input) };
}

export function filtered(query: Query, test: AnyFunction, options?: FunctionOptions): Query {
  const own = codeOf(test);
  return stepOver(query, 'TypedFilter', (input) => {
    // Skipping calls would show in a function with side effects, and a bigint compares in other ways.
    const isPure = own.kind === 'portable' && options?.values !== 'lossless' && options?.deterministic !== false;
    const syntax = isPure && input.child === query.plan ? syntaxOf(test) : undefined;
    const { conditions, complete } = syntax ? conditionsOf(syntax, input.fields) : { conditions: [], complete: false };
    if (!complete) {
      const { code, row } = withRow(input, test, own);
      const settings = { name: test.name || 'filter', ...options };
      conditions.push(callOf(userSignature('scalar', adapted('then', code, adapted('truth')), BOOLEAN, settings), row));
    }
    return conditions.reduce<UnresolvedPlan>((child, condition) => ({ kind: 'filter', child, condition }), input.child);
  });
}

export function mapped(query: Query, change: AnyFunction, encoder: Encoder, options?: FunctionOptions): Query {
  const own = codeOf(change);
  const build = (input: Input): UnresolvedPlan => {
    const { code, row } = withRow(input, change, own);
    const value = callOf(userSignature('scalar', code, encoder.type, { name: change.name || 'map', ...options }), row);
    return spread({ kind: 'project', child: input.child, items: [aliased(value, 'value')] }, encoder.type);
  };
  return stepOver(query, 'MapElements', build, encoder);
}

export function flatMapped(query: Query, expand: AnyFunction, encoder: Encoder, options?: FunctionOptions): Query {
  const own = codeOf(expand);
  const build = (input: Input): UnresolvedPlan => {
    const { code, row } = withRow(input, expand, own);
    return spread(
      generated(input.child, code, [row], encoder.type, { name: expand.name || 'flatMap', ...options }),
      encoder.type,
    );
  };
  return stepOver(query, 'FlatMap', build, encoder);
}

/** A column `value`, with a row for each item of what the code gives. */
export function generated(
  child: UnresolvedPlan,
  code: UserCode,
  args: readonly UnresolvedExpression[],
  type: DataType,
  options: FunctionOptions,
): UnresolvedPlan {
  const rows = adapted('then', code, adapted('each', adapted('all', adapted('same'))));
  const signature = userSignature('generator', rows, structType([structField('value', type)]), options);
  return { kind: 'project', child, items: [callOf(signature, ...args)] };
}

/** Turns the column `value` into its fields, if it has any. */
export function spread(child: UnresolvedPlan, type: DataType): UnresolvedPlan {
  return type.kind === 'struct' ? { kind: 'project', child, items: [{ kind: 'star', qualifier: ['value'] }] } : child;
}

/** A column `items`, with a row for each partition that has rows, in order. */
export function partitionLists(input: UnresolvedPlan, item: UnresolvedExpression): UnresolvedPlan {
  const numbered: UnresolvedPlan = {
    kind: 'project',
    child: input,
    items: [aliased(call('spark_partition_id'), 'key'), aliased(item, 'item')],
  };
  const orders = [{ expression: named('key'), ascending: true, nullsFirst: true }];
  return { kind: 'sort', child: listsByKey(numbered), orders, global: true };
}

/** From the columns `key` and `item`, to `key` and `items`. */
export function listsByKey(child: UnresolvedPlan): UnresolvedPlan {
  const items = [named('key'), aliased(call('collect_list', named('item')), 'items')];
  return { kind: 'aggregate', child, groupBy: [named('key')], items };
}

export function partitionsMapped(
  query: Query,
  change: AnyFunction,
  encoder: Encoder,
  options?: FunctionOptions,
): Query {
  const code = adapted('given', codeOf(change), adapted('each', rowReviver(query)));
  const settings = { name: change.name || 'mapPartitions', ...options };
  const build = (input: Input): UnresolvedPlan =>
    spread(
      generated(partitionLists(input.child, rowNode(input)), code, [named('items')], encoder.type, settings),
      encoder.type,
    );
  return stepOver(query, 'MapPartitions', build, encoder);
}

/** An aggregate that combines rows two at a time, and gives a struct. */
export function reductionNode(input: Input, combine: UserCode, options: FunctionOptions): UnresolvedExpression {
  const revive = rowReviver(input.query);
  const code = adapted('reduction', adapted('then', adapted('given', combine, revive, revive), adapted('plain')));
  const type = structType(input.fields.map((field, at) => structField(input.names[at], field.type)));
  return callOf(userSignature('aggregate', code, type, options), rowNode(input));
}

/** One row, or none for no input. */
export function reduced(query: Query, combine: AnyFunction, options?: FunctionOptions): Query {
  const code = codeOf(combine);
  return stepOver(query, 'Reduce', (input) => {
    const items = [aliased(reductionNode(input, code, { name: combine.name || 'reduce', ...options }), 'value')];
    const child: UnresolvedPlan = { kind: 'aggregate', child: input.child, groupBy: [], items };
    return spread({ kind: 'filter', child, condition: call('isnotnull', named('value')) }, structType([]));
  });
}
