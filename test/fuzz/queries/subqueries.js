// Subqueries in expressions and lateral joins. They read columns of the query directly around them, as Spark demands.
import { MOST_PAIRS } from './sources.js';
import { descendants, joined, optional, sql } from './tree.js';
import { hasTwoZeros, ORDERABLES, SCALARS } from './values.js';
import { DIRECTIONS } from './windows.js';

const DEEPEST = 2;

const isReadable = ({ type }) => type !== 'map';

export class SubqueryMaker {
  depth = 0;

  constructor(queries) {
    this.queries = queries;
    this.random = queries.random;
    this.expressions = queries.expressions;
  }

  /** The scope of expressions over the source, with subqueries unless they are nested deeply already. */
  scopeOf(source) {
    const subquery = (type) => this.nested(() => (type === 'boolean' ? this.test(source) : this.scalar(source, type)));
    return { columns: source.columns, subquery: this.depth < DEEPEST ? subquery : undefined };
  }

  nested(make) {
    this.depth++;
    const made = make();
    this.depth--;
    return made;
  }

  /** A source whose piece ends in a WHERE clause, which mostly refers to the outer rows. */
  rows(outer, correlatedShare = 0.75) {
    const { random } = this;
    const { sources } = this.queries;
    const inner = sources.source(random.pick([0, 0, 0, 1]));
    const match = random.chance(correlatedShare)
      ? sources.match(inner, { ...outer, columns: outer.columns.filter(isReadable) })
      : undefined;
    const own = random.chance(0.4) ? [this.expressions.condition(this.scopeOf(inner), 1)] : [];
    const tests = match ? [match, ...own] : own;
    const piece = tests.length > 0 ? sql`${inner.piece} WHERE ${sources.andMore(tests)}` : inner.piece;
    // Spark applies LIMIT before an equality whose outer side is computed, which gives wrong rows.
    const mayLimit = ![...descendants(match)].some((part) => part.computesSide);
    return { ...inner, piece, mayLimit, scope: { columns: inner.columns } };
  }

  scalar(outer, type) {
    const { random, expressions } = this;
    const { piece, scope, mayLimit } = this.rows(outer);
    const call = random.chance(0.8) ? expressions.aggregate(scope, { type }) : undefined;
    if (call) {
      const having = random.chance(0.15) ? optional(` HAVING count(*) ${random.pick(['> 1', '< 2', '= 0'])}`) : '';
      return sql`(SELECT ${call.piece} FROM ${piece}${having})`;
    }
    const value = expressions.value(scope, type, 1);
    const normal = hasTwoZeros(type) ? sql`${value} + 0Y` : value;
    if (random.chance(0.5) || !mayLimit) return sql`(SELECT max(${normal}) FROM ${piece})`;
    return sql`(SELECT ${normal} AS v FROM ${piece} ORDER BY v${random.pick(DIRECTIONS)} LIMIT 1)`;
  }

  test(outer) {
    const { random, expressions } = this;
    const not = random.pick(['', 'NOT ']);
    const own = { columns: outer.columns };
    const membership = () => {
      const { piece, scope, rows } = this.rows(outer, 0.4);
      // Spark answers IN with a loop over all pairs wherever nulls matter.
      if (rows * outer.rows > 20 * MOST_PAIRS) return sql`(${not}EXISTS (SELECT 1 FROM ${piece}))`;
      const types = random.several(1, random.pick([1, 1, 2]), () =>
        random.pick(['small', expressions.typeIn(scope, ORDERABLES)]),
      );
      const [left, right] = [own, scope].map((side) =>
        joined(types.map((type) => expressions.value(side, type, random.below(2)))),
      );
      return sql`((${left}) ${not}IN (SELECT ${right} FROM ${piece}))`;
    };
    const comparison = () => {
      const type = random.pick(['bigint', expressions.typeIn(own, SCALARS)]);
      return sql`(${expressions.leaf(own, type)} ${random.pick(['<', '>=', '<>', '='])} ${this.scalar(outer, type)})`;
    };
    const existence = () => {
      const { piece, scope, mayLimit } = this.rows(outer, 0.9);
      const tail = random.choose(
        [6, () => ''],
        [1, () => (mayLimit ? optional(' LIMIT 1') : '')],
        [
          1,
          () =>
            optional(sql` GROUP BY ${random.pick(scope.columns.filter(isReadable))?.text ?? '1'} HAVING count(*) > 1`),
        ],
      );
      return sql`(${not}EXISTS (SELECT 1 FROM ${piece}${tail}))`;
    };
    return random.choose([3, existence], [3, membership], [2, comparison]);
  }

  lateral(outer) {
    const { selects } = this.queries;
    return this.nested(() => {
      const source = { ...this.rows(outer, 0.9), isFiltered: true };
      const both = {
        ...source,
        columns: [
          ...source.columns,
          ...outer.columns.filter((column) => isReadable(column) && !hasTwoZeros(column.type)),
        ],
      };
      return this.random.choose(
        [2, () => selects.projection(both, {})],
        [2, () => selects.aggregation(source, { isPlainGrouping: true })],
        [
          1,
          () => (source.mayLimit ? this.queries.limited(selects.projection(source, {})) : selects.projection(both, {})),
        ],
      );
    });
  }
}
