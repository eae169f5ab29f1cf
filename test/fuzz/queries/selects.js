// SELECT blocks over a source. A query is { piece, columns, rows }, and a column is { name, type }.
import { joined, list, optional, sql } from './tree.js';
import { ALL_TYPES, hasTwoZeros, ORDERABLES } from './values.js';
import { WindowMaker } from './windows.js';

const isGroupable = ({ type }) => type !== 'map';

export class SelectMaker {
  constructor(queries) {
    this.queries = queries;
    this.random = queries.random;
    this.expressions = queries.expressions;
  }

  /** With `isTop` its values reach the user untouched, so they may be inexact. With `types` it has those columns. */
  projection(source, { isTop = false, types }) {
    const { random, expressions } = this;
    const scope = source.isFiltered ? { columns: source.columns } : this.queries.subqueries.scopeOf(source);
    const item = () =>
      random.choose(
        [4, () => this.column(source)],
        [3, () => expressions.anyValue(scope, random.pick([1, 1, 2]), { mayBeInexact: isTop })],
        [scope.subquery ? 0.5 : 0, () => this.subqueryItem(scope)],
      );
    const items = types
      ? types.map((type) => ({ piece: expressions.value(scope, type, random.below(2)), type }))
      : [...this.joinable(source), ...random.several(2, 5, item)];
    const isDistinct = random.chance(0.12) && items.every((item) => isGroupable(item) && !item.isInexact);
    return this.block(items, source, { head: isDistinct ? optional('DISTINCT ') : '' });
  }

  subqueryItem(scope) {
    const type = this.random.pick(['boolean', 'boolean', 'bigint', 'bigint', 'string', 'decimal', 'double']);
    return { piece: scope.subquery(type), type };
  }

  windowed(source) {
    const windows = new WindowMaker(this.expressions, source);
    const calls = this.random.several(1, source.rows > 300 ? 2 : 3, () => windows.call());
    return this.block([...this.joinable(source), this.column(source), ...calls], source, {});
  }

  /** The first rows of each partition, which optimizers compute without the whole window. */
  topPerGroup(source) {
    const windows = new WindowMaker(this.expressions, source);
    const name = this.random.pick(source.key ? ['row_number()', 'rank()'] : ['rank()', 'dense_rank()']);
    const rank = windows.over(name, 'int', name === 'row_number()' ? windows.totalOrder() : windows.order());
    const inner = this.block([rank, ...this.joinable(source), this.column(source)], source, {});
    const test = this.random.pick(['= 1', '<= 2', '< 4', '= 2']);
    return { ...inner, piece: sql`SELECT * FROM (${inner.piece}) WHERE c1 ${test}`, rows: inner.rows / 2 };
  }

  aggregation(source, { isTop = false, isPlainGrouping = false }) {
    const { random, expressions } = this;
    const scope = { columns: source.columns };
    const keys = this.groupKeys(source);
    const calls = random.several(1, 4, () => this.aggregateItem(source, isTop));
    const texts = keys.map((key) => key.piece);
    const hasSets = keys.length > 0 && !isPlainGrouping && keys.every((key) => key.isColumn) && random.chance(0.35);
    if (hasSets)
      calls.push({ piece: random.pick(['grouping_id()', `CAST(grouping(${texts[0]}) AS bigint)`]), type: 'bigint' });
    const groupBy = keys.length === 0 ? '' : sql` GROUP BY ${hasSets ? this.groupingSets(texts) : joined(texts)}`;
    const count = expressions.aggregate(scope, { type: 'bigint' }).piece;
    const having = random.chance(0.15) ? optional(sql` HAVING ${count} ${random.pick(['> 0', '> 1', '<> 2'])}`) : '';
    const groups = keys.reduce((product, key) => product * (key.domain ? Infinity : 10), hasSets ? 2 : 1);
    const items = [...keys.map((key) => ({ ...key, domain: keys.length === 1 ? key.domain : undefined })), ...calls];
    return { ...this.block(items, source, { tail: sql`${groupBy}${having}` }), rows: Math.min(source.rows, groups) };
  }

  groupKeys(source) {
    const { random } = this;
    const columns = source.columns.filter(isGroupable);
    const keys = Array.from({ length: columns.length > 0 ? random.pick([0, 1, 1, 1, 2, 2, 3]) : 0 }, () => {
      if (random.chance(0.8)) return { ...this.column({ columns }), isColumn: true };
      const type = random.pick(['small', 'boolean', this.expressions.typeIn(source, ORDERABLES)]);
      // A bare integer would be read as a position in the select list.
      return { piece: sql`coalesce(${this.expressions.value({ columns }, type, 1)})`, type };
    });
    return keys.filter((key, index) => keys.findIndex((other) => other.piece === key.piece) === index);
  }

  groupingSets(texts) {
    const { random } = this;
    const subset = () => `(${texts.filter(() => random.chance(0.5)).join(', ')})`;
    const all = texts.join(', ');
    return random.choose(
      [2, () => `ROLLUP(${all})`],
      [1, () => `CUBE(${all})`],
      [2, () => sql`GROUPING SETS ((${all}), ${list(random.several(1, 3, subset))})`],
    );
  }

  aggregateItem(source, isTop) {
    const { random, expressions } = this;
    const scope = { columns: source.columns };
    const collected = () => {
      const type = random.pick(['int', 'string', 'date', 'decimal', 'struct', 'bigint']);
      const name = random.pick(['collect_list', 'collect_set']);
      return { piece: sql`sort_array(${name}(${expressions.value(scope, type, 1)}))`, type: `array<${type}>` };
    };
    const picked = () => {
      const type = expressions.typeIn(scope, ALL_TYPES);
      const order = source.key.length === 1 ? source.key[0] : `struct(${source.key.join(', ')})`;
      return { piece: sql`${random.pick(['min_by', 'max_by'])}(${expressions.leaf(scope, type)}, ${order})`, type };
    };
    const plain = () => {
      const columns = source.columns.filter(({ type }) => ['small', 'int', 'quarter'].includes(type));
      if (columns.length === 0) return { piece: 'count(*)', type: 'bigint' };
      const { text, type } = random.pick(columns);
      return { piece: `sum(${text})`, type: type === 'quarter' ? type : 'bigint' };
    };
    return random.choose(
      [10, () => expressions.aggregate(scope, { mayBeInexact: isTop })],
      [1.5, plain],
      [source.rows > 300 ? 0 : 1, collected],
      [source.key ? 1 : 0, picked],
    );
  }

  column({ columns }) {
    const { text, type, domain } = this.random.pick(columns);
    return { piece: text, type, domain };
  }

  /** A column by which the result can be joined again. */
  joinable(source) {
    const columns = source.columns.filter(({ type, domain }) => domain || (source.rows < 100 && type === 'small'));
    return columns.length > 0 ? [this.column({ columns })] : [];
  }

  block(items, source, { head = '', tail = '' }) {
    const filters = !source.isFiltered && this.random.chance(0.4);
    const where = filters
      ? optional(sql` WHERE ${this.expressions.condition(this.queries.subqueries.scopeOf(source), 2)}`)
      : '';
    const columns = items.map(({ type, domain, isInexact }, index) => ({
      name: `c${index + 1}`,
      type,
      domain,
      isInexact,
    }));
    const selected = list(items.map(({ piece }, index) => sql`${piece} AS ${columns[index].name}`));
    return { piece: sql`SELECT ${head}${selected} FROM ${source.piece}${where}${tail}`, columns, rows: source.rows };
  }
}

/** Whether sorting by the column leaves only ties that look the same. */
export const isSortable = (column) => isGroupable(column) && !hasTwoZeros(column.type) && !column.isInexact;
