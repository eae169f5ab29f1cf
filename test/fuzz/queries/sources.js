// FROM clauses. A source is { piece, columns, rows, key }: `rows` is a rough count, and `key` names columns that no
// two rows share, if it has any.
import { columnsOf, TABLES } from './tables.js';
import { list, optional, sql, typed } from './tree.js';
import { ORDERABLES, widen } from './values.js';

const JOIN_TYPES = 'INNER INNER INNER LEFT LEFT RIGHT FULL FULL SEMI ANTI'.split(' ');
const TABLE_WEIGHTS = { r: 5, s: 4, t: 4, full_rows: 2, no_rows: 0.2, kinds: 0, facts: 0, events: 0 };
const LARGE_TABLE_WEIGHTS = { r: 0.5, s: 0.5, t: 0.5, full_rows: 0.2, no_rows: 0.1, kinds: 2, facts: 3, events: 3 };

/** Past this many pairs of rows, a join or a correlation must match columns with many values. */
export const MOST_PAIRS = 3000;
const MOST_PAIRS_UNDER_OR = 130_000;

export class SourceMaker {
  aliasCount = 0;
  commonTables = [];

  constructor(queries, { readsLargeTables }) {
    this.queries = queries;
    this.random = queries.random;
    this.expressions = queries.expressions;
    this.weights = readsLargeTables ? LARGE_TABLE_WEIGHTS : TABLE_WEIGHTS;
  }

  source(depth) {
    const deep = depth > 0 ? 1 : 0;
    return this.random.choose(
      [4, () => this.table()],
      [this.commonTables.length > 0 ? 8 : 0, () => this.named(this.random.pick(this.commonTables))],
      [2 * deep, () => this.derived(this.queries.query(depth - 1))],
      [5 * deep, () => this.join(this.source(depth - 1), this.source(this.random.below(depth)))],
      [0.8 * deep, () => this.lateralView(this.source(depth - 1))],
      [0.8 * deep, () => this.lateralJoin(this.source(depth - 1))],
    );
  }

  table(weights = this.weights) {
    const table = this.random.choose(...TABLES.map((table) => [weights[table.name], () => table]));
    return this.named({ ...table, columns: columnsOf(table), isKeyed: true });
  }

  smallTable() {
    return this.table(TABLE_WEIGHTS);
  }

  derived(query) {
    return this.named({ ...query, name: sql`(${query.piece})` });
  }

  named({ name, columns, rows, isKeyed }) {
    const alias = this.alias();
    return {
      piece: sql`${name} ${alias}`,
      columns: columns.map(({ name, type, domain }) => ({ text: `${alias}.${name}`, type, domain })),
      rows,
      key: isKeyed ? [`${alias}.id`] : undefined,
    };
  }

  alias() {
    return `t${++this.aliasCount}`;
  }

  join(left, right) {
    const { random } = this;
    const columns = [...left.columns, ...right.columns];
    const isLarge = left.rows * right.rows > MOST_PAIRS;
    const match = this.match(left, right);
    if (!match) return left.rows > right.rows ? left : right;
    const key = left.key && right.key && [...left.key, ...right.key];
    const rightPiece = right.isJoin ? sql`(${right.piece})` : right.piece;
    if (left.rows * right.rows < 200 && random.chance(0.08)) {
      const piece = sql`${left.piece} CROSS JOIN ${rightPiece}`;
      return { piece, columns, rows: left.rows * right.rows, key, isJoin: true };
    }
    const extra = () => this.expressions.condition({ columns: random.pick([columns, left.columns, right.columns]) }, 1);
    const tests = [match, ...(random.chance(0.35) ? [extra()] : [])];
    const type = random.pick(JOIN_TYPES);
    const piece = sql`${left.piece} ${type} JOIN ${rightPiece} ON ${isLarge ? this.andMore(tests) : list(tests, ' AND ')}`;
    if (type === 'SEMI' || type === 'ANTI') return { ...left, piece, isJoin: true };
    const rows = Math.max(left.rows, right.rows, isLarge ? 0 : (left.rows * right.rows) / 4);
    return { piece, columns, rows, key, isJoin: true };
  }

  /** Joins tests by AND, in a way that keeps the first when the query is shrunk. */
  andMore([first, ...rest]) {
    return sql`${first}${{ parts: rest.map((test) => optional(sql` AND ${test}`)) }}`;
  }

  /** A test on both sides. It is undefined if they are large and share no columns with many values. */
  match(left, right) {
    const { random, expressions } = this;
    const pairs = (test) => left.columns.flatMap((a) => right.columns.filter((b) => test(a, b)).map((b) => [a, b]));
    // Decimals of two precisions are compared through a cast.
    const compare = ([a, b], signs) => ({
      ...sql`${a.text} ${random.pick(signs)} ${b.text}`,
      computesSide: a.type === 'decimal',
    });
    const selective = pairs((a, b) => a.domain && a.domain === b.domain);
    if (left.rows * right.rows > MOST_PAIRS) {
      if (selective.length === 0) return undefined;
      const one = () => compare(random.pick(selective), ['=', '=', '=', '<=>']);
      return left.rows * right.rows <= MOST_PAIRS_UNDER_OR && random.chance(0.3) ? sql`(${one()} OR ${one()})` : one();
    }
    const alike = pairs((a, b) => a.type === b.type && a.type !== 'map');
    const widened = pairs((a, b) => widen(a.type) === widen(b.type) && a.type !== 'map');
    const computed = (type) => {
      const [a, b] = [left, right].map(({ columns }) => expressions.value({ columns }, type, 1));
      return { ...sql`${a} = ${b}`, computesSide: true };
    };
    const equality = () => typed('boolean', compare(random.pick(alike), ['=', '=', '=', '=', '<=>']));
    const some = alike.length > 0 ? 1 : 0;
    const test = random.choose(
      [6 * some, equality],
      [1 * some, () => sql`(${equality()} OR ${equality()})`],
      [0.5 * some, () => sql`${equality()} AND ${compare(random.pick(alike), ['=', '<=', '<>'])}`],
      [widened.length > 0 ? 1.5 : 0, () => compare(random.pick(widened), ['<', '>=', '<>', '='])],
      [1.5, () => computed(random.pick(['small', 'small', random.pick(ORDERABLES)]))],
    );
    return typed('boolean', test);
  }

  /** A call of a generator function, and the types of its columns. */
  generator({ columns }) {
    const { random } = this;
    const value = (type) => this.expressions.value({ columns }, type, 1);
    const outer = random.pick(['', '', '_outer']);
    const element = random.pick(['int', 'string', 'double', 'struct', 'date', 'decimal']);
    return random.choose(
      [3, () => [sql`explode${outer}(${value(`array<${element}>`)})`, [element]]],
      [2, () => [sql`posexplode${outer}(${value(`array<${element}>`)})`, ['small', element]]],
      [1, () => [sql`explode${outer}(${value('map')})`, ['string', 'int']]],
      [1, () => [sql`inline${outer}(${value('array<struct>')})`, ['int', 'string']]],
      [0.5, () => [sql`stack(2, ${value('int')}, ${value('string')}, ${value('int')})`, ['int', 'string']]],
      [0.5, () => [sql`json_tuple(${value('json')}, 'a', 'b')`, ['string', 'string']]],
    );
  }

  generated(left, spell) {
    const [call, types] = this.generator(left);
    const alias = this.alias();
    const names = types.map((_, index) => `g${index}`);
    const own = types.map((type, index) => ({ text: `${alias}.${names[index]}`, type }));
    const columns = [...left.columns, ...own, ...own, ...own];
    return { piece: spell(call, alias, names.join(', '), own), columns, rows: left.rows * 2, isJoin: true };
  }

  /** A lateral view must end its FROM clause, so it becomes a derived table. */
  lateralView(left) {
    const outer = this.random.pick(['', ' OUTER']);
    const source = this.generated(
      left,
      (call, alias, names) => sql`${left.piece} LATERAL VIEW${outer} ${call} ${alias} AS ${names}`,
    );
    return this.derived(this.queries.selects.projection(source, {}));
  }

  lateralJoin(left) {
    const type = this.random.pick(['INNER', 'LEFT']);
    const on = (columns) =>
      this.random.chance(0.4) ? optional(sql` ON ${this.expressions.condition({ columns }, 0)}`) : '';
    if (left.rows > 100 || this.random.chance(0.4)) {
      return this.generated(
        left,
        (call, alias, names, own) => sql`${left.piece} ${type} JOIN LATERAL ${call} ${alias}(${names})${on(own)}`,
      );
    }
    const right = this.derived(this.queries.subqueries.lateral(left));
    const piece = sql`${left.piece} ${type} JOIN LATERAL ${right.piece}${on(right.columns)}`;
    return { piece, columns: [...left.columns, ...right.columns], rows: left.rows * 3, isJoin: true };
  }
}
