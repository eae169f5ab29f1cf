// Calls of window functions. Those that tell peers apart are ordered by a key of the rows too.
import { joined, optional, sql } from './tree.js';
import { ALL_TYPES, ORDERABLES } from './values.js';

export const DIRECTIONS = ['', '', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST'];

const RANGE_STEPS = {
  small: ['1', '2'],
  quarter: ['0.5', '2'],
  date: ['1', '60'],
  timestamp: ["INTERVAL '1' DAY", "INTERVAL '90' MINUTE", "INTERVAL '1' MONTH"],
};

export class WindowMaker {
  constructor(expressions, source) {
    this.expressions = expressions;
    this.random = expressions.random;
    this.scope = { columns: source.columns };
    this.key = source.key;
    // Spark computes some frames anew for each row.
    this.isLarge = source.rows > 300;
  }

  /** A call with its OVER clause, as `{ piece, type }`. */
  call() {
    const { random } = this;
    const keyed = this.key ? 1 : 0;
    return random.choose(
      [2, () => this.over(random.pick(['rank()', 'dense_rank()']), 'int', this.order())],
      [0.7, () => this.over(random.pick(['percent_rank()', 'cume_dist()']), 'double', this.order())],
      [1, () => this.aggregateOver('')],
      [1, () => this.aggregateOver(this.isLarge ? '' : this.order())],
      [this.isLarge ? 0 : 2, () => this.aggregateOver(this.range())],
      [2 * keyed, () => this.over(random.pick(['row_number()', 'row_number()', 'ntile(3)']), 'int', this.totalOrder())],
      [4 * keyed, () => this.aggregateOver(this.rows())],
      [2 * keyed, () => this.offsetCall()],
      [2 * keyed, () => this.pickCall()],
    );
  }

  over(call, type, rest) {
    const keys = this.random.several(0, 2, () => this.sortValue(this.random.chance(0.6) ? 'small' : undefined));
    const partition = keys.length > 0 ? optional(sql`PARTITION BY ${joined(keys)}`) : '';
    return { piece: sql`${call} OVER (${partition}${rest})`, type };
  }

  aggregateOver(rest) {
    const { piece, type } = this.expressions.aggregate(this.scope, { inWindow: true });
    return this.over(piece, type, rest);
  }

  offsetCall() {
    const { random, expressions, scope } = this;
    const type = expressions.typeIn(scope, ALL_TYPES);
    const fallback = random.chance(0.4) ? optional(sql`, ${expressions.leaf(scope, type)}`) : '';
    const args = sql`${expressions.value(scope, type, 1)}, ${random.pick([0, 1, 1, 2, -1, 30])}${fallback}`;
    return this.over(sql`${random.pick(['lag', 'lead'])}(${args})${this.nulls()}`, type, this.totalOrder());
  }

  pickCall() {
    const type = this.expressions.typeIn(this.scope, ALL_TYPES);
    const value = this.expressions.value(this.scope, type, 1);
    const call = this.random.pick([sql`first_value(${value})`, sql`last_value(${value})`, sql`nth_value(${value}, 2)`]);
    return this.over(sql`${call}${this.nulls()}`, type, this.rows());
  }

  nulls() {
    return this.random.chance(0.4) ? optional(' IGNORE NULLS') : '';
  }

  sortValue(type = this.expressions.typeIn(this.scope, ORDERABLES)) {
    return this.expressions.value(this.scope, type, this.random.pick([0, 0, 1]));
  }

  order(type) {
    return sql` ORDER BY ${this.sortValue(type)}${this.random.pick(DIRECTIONS)}`;
  }

  totalOrder() {
    return sql`${this.order()}, ${joined(this.key)}`;
  }

  rows() {
    return sql`${this.totalOrder()} ROWS ${this.bounds(['1', '2', '5'])}`;
  }

  range() {
    const type = this.expressions.typeIn(this.scope, Object.keys(RANGE_STEPS));
    return sql`${this.order(type)} RANGE ${this.bounds(RANGE_STEPS[type])}`;
  }

  bounds(steps) {
    const [before, after] = ['PRECEDING', 'FOLLOWING'].map((side) => `${this.random.pick(steps)} ${side}`);
    const frames = [
      [before, 'CURRENT ROW'],
      [before, after],
      ['CURRENT ROW', after],
      [before, before],
      [after, after],
    ];
    const open = [
      ['UNBOUNDED PRECEDING', this.random.pick([before, 'CURRENT ROW', after])],
      [this.random.pick([before, 'CURRENT ROW', after]), 'UNBOUNDED FOLLOWING'],
      ['UNBOUNDED PRECEDING', 'UNBOUNDED FOLLOWING'],
    ];
    return `BETWEEN ${this.random.pick(this.isLarge ? frames : [...frames, ...open]).join(' AND ')}`;
  }
}
