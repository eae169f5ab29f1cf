import { inspect } from 'node:util';
import { fail } from '../../../compiler/errors.js';
import { printUnresolved } from '../../../compiler/plan/print-unresolved-expression.js';
import type { UnresolvedExpression, UnresolvedSortOrder } from '../../../compiler/plan/unresolved-expression.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { dataTypeOf } from '../schema.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { aliased, call, cast, constant, nameParts, reference, requireName } from './nodes.js';
import { chained, countOperations } from './size.js';
import type { WindowSpec } from './window.js';
import { refuseArgument, refuseConstruction } from '../checks.js';

/** A column, or its name. */
export type ColumnOrName = Column | string;

/** A column, or a JavaScript value that stands for itself. A string is text here, and not a name. */
export type Operand = Column | string | number | bigint | boolean | object | null;

type Condition = Column<boolean | null>;
type Direction = Omit<UnresolvedSortOrder, 'expression'>;

/** An expression over the columns of a DataFrame. `Value` and `Name` are what the compiler knows of its result. */
export class Column<Value = unknown, Name extends string = string> {
  /** Exists only for the compiler. */
  declare readonly typed?: { readonly value: Value; readonly name: Name };

  /** @internal */
  readonly node: UnresolvedExpression;
  /** @internal */
  readonly direction: Direction | undefined;

  /** @internal */
  constructor(node: UnresolvedExpression, direction?: Direction) {
    if (typeof node?.kind !== 'string') refuseConstruction('Column', 'functions.col, lit or expr');
    countOperations(node);
    this.node = node;
    this.direction = direction;
  }

  plus(other: Operand): Column {
    return this.#apply('+', other);
  }

  minus(other: Operand): Column {
    return this.#apply('-', other);
  }

  multiply(other: Operand): Column {
    return this.#apply('*', other);
  }

  divide(other: Operand): Column {
    return this.#apply('/', other);
  }

  mod(other: Operand): Column {
    return this.#apply('%', other);
  }

  bitwiseAND(other: Operand): Column {
    return this.#apply('&', other);
  }

  bitwiseOR(other: Operand): Column {
    return this.#apply('|', other);
  }

  bitwiseXOR(other: Operand): Column {
    return this.#apply('^', other);
  }

  equalTo(other: Operand): Condition {
    return this.#apply('=', other);
  }

  /** Equality under which NULL equals NULL. */
  eqNullSafe(other: Operand): Condition {
    return this.#apply('<=>', other);
  }

  lt(other: Operand): Condition {
    return this.#apply('<', other);
  }

  leq(other: Operand): Condition {
    return this.#apply('<=', other);
  }

  gt(other: Operand): Condition {
    return this.#apply('>', other);
  }

  geq(other: Operand): Condition {
    return this.#apply('>=', other);
  }

  contains(other: Operand): Condition {
    return this.#apply('contains', other);
  }

  startsWith(other: Operand): Condition {
    return this.#apply('startswith', other);
  }

  endsWith(other: Operand): Condition {
    return this.#apply('endswith', other);
  }

  notEqual(other: Operand): Condition {
    return this.equalTo(other).not();
  }

  /** Both bounds count as inside. */
  between(lower: Operand, upper: Operand): Condition {
    return this.geq(lower).and(this.leq(upper));
  }

  like(pattern: Column | string): Condition {
    return this.#apply('like', pattern);
  }

  ilike(pattern: Column | string): Condition {
    return this.#apply('ilike', pattern);
  }

  rlike(pattern: Column | string): Condition {
    return this.#apply('rlike', pattern);
  }

  isNull(): Condition {
    return this.#apply('isnull');
  }

  isNotNull(): Condition {
    return this.#apply('isnotnull');
  }

  isNaN(): Condition {
    return this.#apply('isnan');
  }

  not(): Condition {
    return this.#apply('not');
  }

  and(other: Operand): Condition {
    return new Column(chained('and', operandNode(this), operandNode(other)));
  }

  or(other: Operand): Condition {
    return new Column(chained('or', operandNode(this), operandNode(other)));
  }

  /** Takes the values one by one, or in an array. */
  isin(...values: readonly (Operand | readonly Operand[])[]): Condition {
    return new Column({ kind: 'in', value: operandNode(this), list: values.flat().map(operandNode) });
  }

  isInCollection(values: Iterable<Operand>): Condition {
    if (typeof values?.[Symbol.iterator] !== 'function') refuseArgument('isInCollection takes an iterable', values);
    return this.isin([...values]);
  }

  /** Positions count from 1. */
  substr(start: Column | number, length: Column | number): Column<string | null> {
    return this.#apply('substr', start, length);
  }

  /** An array's element by its position from 0, a map's value, or a struct's field. */
  getItem(key: Operand): Column {
    return new Column({ kind: 'extract', child: operandNode(this), key: operandNode(key) });
  }

  getField(name: string): Column {
    return this.getItem(requireName(name));
  }

  /** Adds or replaces a field of a struct. The path may hold dots. */
  withField(path: string, value: Column): Column {
    return new Column(changeField(operandNode(this), nameParts(requireName(path)), operandNode(value)));
  }

  dropFields(...paths: string[]): Column {
    return new Column(
      paths.map(requireName).reduce((struct, path) => changeField(struct, nameParts(path)), operandNode(this)),
    );
  }

  cast(type: string | DataType): Column {
    return new Column(cast(operandNode(this), dataTypeOf(type)));
  }

  /** Gives NULL where `cast` would fail. */
  try_cast(type: string | DataType): Column {
    return new Column(cast(operandNode(this), dataTypeOf(type), true));
  }

  /** Adds a branch to `functions.when`. */
  when(condition: Column, value: Operand): Column {
    const { branches } = this.#openCase('when');
    return new Column({
      kind: 'case',
      branches: [...branches, { when: operandNode(condition), then: operandNode(value) }],
    });
  }

  otherwise(value: Operand): Column {
    return new Column({ ...this.#openCase('otherwise'), otherwise: operandNode(value) });
  }

  /** Without a window, it runs over all rows. */
  over(window?: WindowSpec): Column<Value> {
    if (window !== undefined && !window?.specification)
      refuseArgument('over takes a window', window, "Make one as in Window.partitionBy('a').orderBy('b').");
    return new Column({
      kind: 'window',
      function: operandNode(this),
      partitionBy: [],
      orderBy: [],
      ...window?.specification,
    });
  }

  /** Several names name the columns of a generator. */
  as<Given extends string>(name: Given): Column<Value, Given>;
  as(names: readonly string[]): Column;
  as(names: string | readonly string[]): Column {
    return new Column(aliased(operandNode(this), ...[names].flat().map(requireName)));
  }

  alias<Given extends string>(name: Given): Column<Value, Given> {
    return this.as(name);
  }

  name<Given extends string>(name: Given): Column<Value, Given> {
    return this.as(name);
  }

  asc(): Column {
    return new Column(this.node, { ascending: true, nullsFirst: true });
  }

  asc_nulls_first(): Column {
    return new Column(this.node, { ascending: true, nullsFirst: true });
  }

  asc_nulls_last(): Column {
    return new Column(this.node, { ascending: true, nullsFirst: false });
  }

  desc(): Column {
    return new Column(this.node, { ascending: false, nullsFirst: false });
  }

  desc_nulls_first(): Column {
    return new Column(this.node, { ascending: false, nullsFirst: true });
  }

  desc_nulls_last(): Column {
    return new Column(this.node, { ascending: false, nullsFirst: false });
  }

  transform<Result>(change: (column: this) => Result): Result {
    return change(this);
  }

  toString(): string {
    return printUnresolved(this.node);
  }

  /** @internal */
  [inspect.custom](): string {
    return `Column(${this.toString()})`;
  }

  /** `column > 1` would otherwise be false without a word. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    return fail(
      'INVALID_PARAMETER_VALUE',
      `JavaScript's operators do not work on the column ${this.toString()}. Use methods such as plus, gt and equalTo.`,
    );
  }

  #apply<Result>(name: string, ...others: Operand[]): Column<Result> {
    return new Column(call(name, ...[this, ...others].map(operandNode)));
  }

  #openCase(method: string): UnresolvedExpression & { readonly kind: 'case' } {
    if (this.node.kind === 'case' && !this.node.otherwise) return this.node;
    return fail('INVALID_PARAMETER_VALUE', `${method} must follow functions.when, and cannot follow otherwise.`);
  }
}

export function operandNode(operand: unknown): UnresolvedExpression {
  if (!(operand instanceof Column)) return constant(operand);
  if (!operand.direction) return operand.node;
  return fail('UNSUPPORTED_EXPR_FOR_OPERATOR', `${operand.toString()} has a sort direction, which only a sort takes.`);
}

export function columnNode(column: unknown): UnresolvedExpression {
  if (typeof column === 'string') return reference(column);
  if (column instanceof Column) return operandNode(column);
  const advice = typeof column === 'boolean' ? ' Compare columns with methods such as equalTo and gt.' : '';
  return fail('NOT_COLUMN_OR_STR', `A column or its name is needed, but got ${describeValue(column)}.${advice}`);
}

export function sortOrderOf(column: ColumnOrName): UnresolvedSortOrder {
  return column instanceof Column && column.direction
    ? { expression: column.node, ...column.direction }
    : { expression: columnNode(column), ascending: true, nullsFirst: true };
}

/** Without a value, the field is dropped. */
export function changeField(
  struct: UnresolvedExpression,
  [name, ...below]: readonly string[],
  value?: UnresolvedExpression,
): UnresolvedExpression {
  const key = constant(name);
  const changed = below.length > 0 ? changeField({ kind: 'extract', child: struct, key }, below, value) : value;
  return changed ? call('with_field', struct, key, changed) : call('drop_field', struct, key);
}
