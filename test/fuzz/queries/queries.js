// Whole queries, each with one right answer: ties are broken, and floating-point sums are exact.
import { coercingQuery } from './coercions.js';
import { ExpressionMaker } from './expressions.js';
import { Random } from './random.js';
import { isSortable, SelectMaker } from './selects.js';
import { SourceMaker } from './sources.js';
import { SubqueryMaker } from './subqueries.js';
import { joined, list, optional, print, sql } from './tree.js';
import { ORDERABLES } from './values.js';
import { DIRECTIONS } from './windows.js';

const SET_OPERATORS = ['UNION ALL', 'UNION ALL', 'UNION', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];

/** The query that has this number under the seed. `isPlain` says that no plan can skip any row or expression of it. */
export function generateQuery(seed, number) {
  const random = new Random(seed, number);
  const ansi = random.chance(0.5);
  const coerces = number % 25 === 24;
  const isPlain = random.chance(0.3) || coerces;
  const takesRisks = random.chance(isPlain ? 0.4 : 0.06);
  const readsLargeTables = !isPlain && random.chance(0.2);
  const maker = new QueryMaker(random, { ansi, takesRisks, readsLargeTables });
  const {
    piece,
    columns,
    isOrdered = false,
  } = coerces
    ? coercingQuery(maker.expressions, maker.sources.smallTable())
    : isPlain
      ? maker.plain(takesRisks)
      : maker.whole();
  const inexactNames = columns.filter((column) => column.isInexact).map((column) => column.name);
  const { riskyCount } = maker.expressions;
  return {
    number,
    tree: piece,
    text: print(piece),
    ansi,
    isPlain,
    isOrdered,
    inexactNames,
    riskyCount,
    readsLargeTables,
  };
}

class QueryMaker {
  constructor(random, options) {
    this.random = random;
    this.expressions = new ExpressionMaker(random, options);
    this.sources = new SourceMaker(this, options);
    this.selects = new SelectMaker(this);
    this.subqueries = new SubqueryMaker(this);
  }

  /** Many expressions over one table. Those that may fail get few rows, so that they often succeed. */
  plain(takesRisks) {
    const { random } = this;
    const source = this.sources.smallTable();
    const make = () => this.expressions.anyValue(source, random.pick([1, 1, 2, 3]), { mayBeInexact: true });
    const items = takesRisks ? random.several(1, 4, make) : random.several(6, 10, make);
    const columns = items.map((item, index) => ({ ...item, name: `c${index + 1}` }));
    const selected = list(columns.map(({ piece, name }) => sql`${piece} AS ${name}`));
    const where = takesRisks ? ` WHERE id % 7 = ${random.below(7)}` : '';
    return { piece: sql`SELECT id, ${selected} FROM ${source.piece}${where}`, columns };
  }

  whole() {
    const { random, sources } = this;
    const definitions = random.several(0, random.chance(0.25) ? 2 : 0, (index) => {
      const { piece, ...shape } = this.query(random.below(2));
      sources.commonTables.push({ ...shape, name: `w${index}` });
      return sql`w${index} AS (${piece})`;
    });
    const body = this.body(random.pick([0, 1, 1, 2, 2]), { isTop: true });
    const query = body.rows > 300 && random.chance(0.8) ? this.summary(body) : this.perhapsOrdered(body);
    if (definitions.length === 0) return query;
    return { ...query, piece: sql`${optional(sql`WITH ${list(definitions)} `)}${query.piece}` };
  }

  /** A query that another reads. */
  query(depth) {
    const body = this.body(depth, {});
    return this.random.chance(0.12) ? this.limited(body) : body;
  }

  body(depth, options) {
    const source = () => this.sources.source(depth);
    return this.random.choose(
      [4, () => this.selects.projection(source(), options)],
      [4, () => this.selects.aggregation(source(), options)],
      [2, () => this.selects.windowed(source())],
      [0.5, () => this.selects.topPerGroup(source())],
      [1.3, () => this.setOperation(Math.max(depth - 1, 0))],
    );
  }

  setOperation(depth) {
    const { random } = this;
    const types = random.several(1, 3, () => random.pick(['small', 'small', 'boolean', random.pick(ORDERABLES)]));
    const sides = random.several(2, 3, () => this.selects.projection(this.sources.source(depth), { types }));
    const [first, ...rest] = sides.map(({ piece }) => sql`(${piece})`);
    const others = rest.map((side) => optional(sql` ${random.pick(SET_OPERATORS)} ${side}`));
    const rows = sides.reduce((sum, side) => sum + side.rows, 0);
    return { piece: joined([first, ...others], ''), columns: sides[0].columns, rows };
  }

  /** A checksum in place of thousands of rows. */
  summary(query) {
    const names = query.columns.filter(isSortable).map(({ name }) => name);
    if (names.length === 0 || this.random.chance(0.3)) return this.limited(query);
    const piece = sql`SELECT count(*) AS total, sum(hash(${list(names)})) AS checksum FROM (${query.piece})`;
    return { piece, columns: [] };
  }

  perhapsOrdered(query) {
    return this.random.choose([7, () => query], [1.5, () => this.ordered(query)], [1.5, () => this.limited(query)]);
  }

  /** Sorts by every column. Columns whose ties can differ are left out of the result, but for a leading double. */
  ordered(query) {
    const { random } = this;
    const columns = query.columns.filter(isSortable);
    if (columns.length === 0) return query;
    const reals = query.columns.filter(({ type, isInexact }) => /^(float|double|stored)$/.test(type) && !isInexact);
    const start = random.below(columns.length);
    const sorted = [...reals.slice(0, 1), ...columns.slice(start), ...columns.slice(0, start)];
    const keys = joined(sorted.map(({ name }) => name + random.pick(DIRECTIONS)));
    const names = columns.map(({ name }) => name).join(', ');
    const isWhole = columns.length === query.columns.length && print(query.piece).startsWith('SELECT');
    const piece = isWhole
      ? sql`${query.piece} ORDER BY ${keys}`
      : sql`SELECT ${names} FROM (${query.piece}) ORDER BY ${keys}`;
    return { piece, columns, rows: query.rows, isOrdered: true };
  }

  limited(query) {
    const ordered = this.ordered(query);
    if (!ordered.isOrdered) return query;
    const count = this.random.pick([1, 2, 3, 5, 10, 40]);
    const offset = this.random.chance(0.2) ? optional(` OFFSET ${this.random.pick([1, 2, 5])}`) : '';
    return {
      ...ordered,
      piece: sql`${ordered.piece}${optional(sql` LIMIT ${count}${offset}`)}`,
      rows: Math.min(count, query.rows),
    };
  }
}
