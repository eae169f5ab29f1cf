// Seeded queries with nested, correlated subqueries, in SQL that both Spark and DuckDB read alike.

export const TABLES = ['r', 's', 't', 'none'];

export class QueryMaker {
  constructor(seed) {
    this.state = seed;
    this.aliases = 0;
  }

  /** An integer in [0, end). */
  below(end) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * end);
  }

  pick(choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === 'function' ? choice() : choice;
  }

  /** Every table and every relation has the INT columns a and b. Only `r` has no nulls. */
  tableRows(table) {
    const value = () => (table !== 'r' && this.below(5) === 0 ? 'CAST(NULL AS INT)' : this.below(4));
    const rows = Array.from({ length: 6 }, () => `(${value()}, ${value()})`);
    return `SELECT * FROM (VALUES ${rows.join(', ')}) v(a, b)${table === 'none' ? ' WHERE false' : ''}`;
  }

  value(own, outer) {
    const column = () => this.pick(outer.length > 0 && this.below(3) === 0 ? outer : own);
    return this.pick([
      column,
      column,
      column,
      column,
      () => `${column()} + ${column()}`,
      () => `coalesce(${column()}, 1)`,
    ]);
  }

  comparison(own, outer) {
    const operator = this.pick(['=', '=', '=', '<', '>=', '<>', 'IS NOT DISTINCT FROM']);
    const other = this.pick([
      () => this.below(4),
      () => this.value(own, []),
      ...(outer.length > 0 ? [outer, outer, outer].map((list) => () => this.pick(list)) : []),
    ]);
    return `(${this.value(own, [])}) ${operator} (${other})`;
  }

  scalar(scope, depth) {
    const rows = `(${this.relation(scope, depth - 1)}) x`;
    return this.pick([
      () =>
        `(SELECT ${this.pick(['count(*)', 'max(x.a)', 'count(x.b) + 1', 'count(DISTINCT x.a)', 'coalesce(sum(x.b), 2)'])} FROM ${rows})`,
      () => `(SELECT count(*) FROM ${rows} HAVING count(*) < 2)`,
      () => `(SELECT x.a FROM ${rows} ORDER BY x.a NULLS LAST LIMIT 1)`,
    ]);
  }

  condition(own, outer, depth) {
    const plain = () => this.comparison(own, outer);
    const either = (operator) => () => `(${this.condition(own, outer, depth)} ${operator} ${plain()})`;
    const simple = [plain, plain, plain, either('AND'), either('OR'), () => `${this.pick(own)} IS NULL`];
    if (depth <= 0) return this.pick(simple);
    const scope = [...own, ...outer];
    const rows = () => this.relation(this.below(4) === 0 ? [] : scope, depth - 1);
    return this.pick([
      ...simple,
      () => `${this.pick(['', 'NOT '])}EXISTS (${rows()})`,
      () => `${this.pick(own)} ${this.pick(['IN', 'NOT IN'])} (SELECT y.a FROM (${rows()}) y)`,
      () => `${this.pick(own)} ${this.pick(['=', '<'])} ${this.scalar(scope, depth)}`,
    ]);
  }

  source(outer, depth) {
    const alias = `q${++this.aliases}`;
    const table =
      depth > 0 && this.below(2) === 0
        ? `(${this.relation(outer, depth - 1)})`
        : this.pick(['r', 'r', 's', 's', 't', 't', 't', 'none']);
    return { from: `${table} ${alias}`, columns: [`${alias}.a`, `${alias}.b`] };
  }

  joined(outer, depth) {
    const left = this.source(outer, depth);
    const type = this.pick(['JOIN', 'JOIN', 'LEFT JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN', 'LATERAL']);
    if (type === 'LATERAL') {
      const alias = `q${++this.aliases}`;
      const rows = this.relation([...left.columns, ...outer], depth - 1);
      const from = `${left.from} ${this.pick(['JOIN', 'LEFT JOIN'])} LATERAL (${rows}) ${alias} ON true`;
      return { from, columns: [...left.columns, `${alias}.a`, `${alias}.b`] };
    }
    const right = this.source(outer, depth);
    const columns = [...left.columns, ...right.columns];
    const extra = this.pick([
      '',
      () => ` AND ${this.comparison(columns, [])}`,
      () => ` OR ${this.comparison(left.columns, right.columns)}`,
    ]);
    const on = `${this.pick(left.columns)} = ${this.pick(right.columns)}${extra}`;
    return { from: `${left.from} ${type} ${right.from} ON ${on}`, columns };
  }

  /** A query with the columns a and b, which may read the `outer` columns. */
  relation(outer, depth) {
    if (depth > 0 && this.below(7) === 0) {
      const operator = this.pick(['UNION', 'UNION ALL', 'INTERSECT', 'EXCEPT', 'INTERSECT ALL', 'EXCEPT ALL']);
      return `(${this.relation(outer, depth - 1)}) ${operator} (${this.relation(outer, depth - 1)})`;
    }
    const { from, columns } = depth > 0 && this.below(3) === 0 ? this.joined(outer, depth) : this.source(outer, depth);
    const rest = `FROM ${from}${this.below(5) === 0 ? '' : ` WHERE ${this.condition(columns, outer, depth)}`}`;
    const [key, other, value] = [this.pick(columns), this.pick(columns), this.value(columns, outer)];
    const plain = `SELECT ${key} AS a, ${value} AS b ${rest}`;
    const total = this.pick([
      'count(*)',
      `count(${other})`,
      `sum(${other})`,
      `min(${other})`,
      `count(DISTINCT ${other})`,
    ]);
    const ranking = `${this.pick(['rank()', 'count(*)'])} OVER (PARTITION BY ${key} ORDER BY ${other} NULLS FIRST)`;
    return this.pick([
      plain,
      plain,
      plain,
      `SELECT DISTINCT ${key} AS a, ${value} AS b ${rest}`,
      `SELECT ${key} AS a, ${total} AS b ${rest} GROUP BY ${key}`,
      `SELECT count(DISTINCT ${key}) AS a, ${total} AS b ${rest}`,
      `SELECT ${key} AS a, ${ranking} AS b ${rest}`,
      `${plain} ORDER BY 1 NULLS LAST, 2 DESC NULLS FIRST LIMIT 2 OFFSET ${this.below(2)}`,
      () => (depth > 0 ? `SELECT ${key} AS a, ${this.scalar([...columns, ...outer], depth)} AS b ${rest}` : plain),
    ]);
  }
}
