// Typed expressions. A scope has `columns` ({ text, type }), and may have a `subquery(type)` that makes one.
import { AGGREGATE_FORMS, matchResult, SCALAR_FORMS, TYPE_VARIABLES } from './forms.js';
import { joined, list, optional, sql, typed } from './tree.js';
import { constant, elementOf, fits, NUMBERS, SCALARS, sqlName, widen } from './values.js';

export class ExpressionMaker {
  /** How many of the expressions made so far may raise an error. */
  riskyCount = 0;

  constructor(random, { ansi, takesRisks }) {
    this.random = random;
    this.ansi = ansi;
    this.takesRisks = takesRisks;
  }

  value(scope, type, depth) {
    if (depth <= 0 || this.random.chance(0.15)) return this.leaf(scope, type);
    if (scope.subquery && SCALARS.includes(type) && this.random.chance(0.04)) return typed(type, scope.subquery(type));
    const forms = SCALAR_FORMS.filter((form) => this.allows(form) && matchResult(form.result, type));
    const own = forms.filter((form) => !/^[XATE]$/.test(form.result));
    if (forms.length === 0) return this.leaf(scope, type);
    const form = this.random.pick(own.length > 0 && this.random.chance(0.6) ? own : forms);
    return this.fill(form, scope, depth, matchResult(form.result, type));
  }

  leaf(scope, type) {
    const columns = scope.columns.filter((column) => fits(column.type, type));
    if (columns.length > 0 && this.random.chance(0.85)) {
      const variables = columns.filter((column) => column.isVariable);
      return typed(type, this.random.pick(variables.length > 0 && this.random.chance(0.7) ? variables : columns).text);
    }
    if (elementOf(type) && this.random.chance(0.7)) {
      return typed(type, sql`array(${list(this.random.several(1, 3, () => this.leaf(scope, elementOf(type))))})`);
    }
    return typed(type, constant(this.random, type, 0.05));
  }

  /** An expression of any type, as `{ piece, type }`. Each form is equally likely at the top. */
  anyValue(scope, depth, { mayBeInexact = false } = {}) {
    const forms = SCALAR_FORMS.filter((form) => this.allows(form, mayBeInexact));
    const risky = forms.filter((form) => this.isRisky(form));
    return this.describe(this.random.pick(risky.length > 0 && this.random.chance(0.4) ? risky : forms), scope, depth);
  }

  /** A call of an aggregate function, as `{ piece, type }`. */
  aggregate(scope, { type, mayBeInexact = false, inWindow = false } = {}) {
    const forms = AGGREGATE_FORMS.filter(
      (form) =>
        this.allows(form, mayBeInexact) &&
        (!type || matchResult(form.result, type)) &&
        !(inWindow && /DISTINCT|WITHIN|median/.test(form.text)),
    );
    if (forms.length === 0) return undefined;
    const form = this.random.pick(forms);
    const rows = { columns: scope.columns };
    const call = this.describe(form, rows, this.random.pick([1, 1, 2]), type && matchResult(form.result, type));
    const filter =
      !inWindow && this.random.chance(0.2) ? optional(sql` FILTER (WHERE ${this.condition(rows, 1)})`) : '';
    return { ...call, piece: sql`${call.piece.parts[0]}${filter}` };
  }

  /** A test of the kind that scans and optimizers treat specially, and that tends to keep some rows. */
  condition(scope, depth) {
    const { random } = this;
    const deeper = () => this.condition(scope, depth - 1);
    const test = random.choose(
      [5, () => this.columnTest(scope)],
      [2, () => this.value(scope, 'boolean', 2)],
      [scope.subquery ? 2.5 : 0, () => scope.subquery('boolean')],
      [depth > 0 ? 1 : 0, () => sql`(${deeper()} AND ${deeper()})`],
      [depth > 0 ? 3 : 0, () => sql`(${deeper()} OR ${deeper()})`],
      [depth > 0 ? 0.7 : 0, () => sql`(NOT ${deeper()})`],
    );
    return typed('boolean', test);
  }

  columnTest(scope) {
    const { random } = this;
    const { text, type } = random.pick(scope.columns);
    const otherType = NUMBERS.includes(widen(type)) && random.chance(0.25) ? random.pick(NUMBERS) : type;
    const literal = () => constant(random, otherType, 0.02);
    if (type === 'map') return sql`(${text} IS NOT NULL)`;
    return random.choose(
      [6, () => sql`(${text} ${random.pick(['=', '<>', '<>', '<', '<=', '>', '>=', '>=', '<=>'])} ${literal()})`],
      [2, () => sql`(${text} ${random.pick(['<>', '<=', '>='])} ${this.leaf(scope, type)})`],
      [1.5, () => sql`(${text} IS ${random.pick(['NULL', 'NOT NULL', 'NOT NULL'])})`],
      [1.5, () => sql`(${text} ${random.pick(['IN', 'NOT IN'])} (${list(random.several(2, 5, literal))}))`],
      [0.4, () => sql`(${text} IN (${list(random.several(12, 20, literal))}))`],
    );
  }

  /** One of the types, and mostly one that the scope has a column of. */
  typeIn({ columns }, types) {
    const present = types.filter((type) => columns.some((column) => fits(column.type, type)));
    return this.random.pick(present.length > 0 && this.random.chance(0.9) ? present : types);
  }

  isRisky({ mark }) {
    return mark === '!!' || (mark === '!' && this.ansi);
  }

  allows(form, mayBeInexact = false) {
    return form.mark === '~' ? mayBeInexact : this.takesRisks || !this.isRisky(form);
  }

  describe(form, scope, depth, bound = {}) {
    const piece = this.fill(form, scope, depth, bound);
    return { piece, type: piece.type, isInexact: form.mark === '~' };
  }

  fill(form, scope, depth, bound) {
    if (this.isRisky(form)) this.riskyCount++;
    let previous;
    const parts = form.pieces.map((piece) => {
      if (typeof piece === 'string') return piece;
      if (piece.choices) return this.random.pick(piece.choices);
      if (piece.nameOf) return sqlName(this.resolve(piece.nameOf, scope, bound));
      if (piece.type === 'same') return previous;
      const inner = piece.variables.length > 0 ? this.lambdaScope(scope, piece.variables, bound) : scope;
      const innerDepth = piece.variables.length > 0 ? Math.max(depth - 1, 1) : depth - 1;
      return (previous = this.value(inner, this.resolve(piece.type, scope, bound), innerDepth));
    });
    return typed(this.resolve(form.result, scope, bound), joined(parts, ''));
  }

  lambdaScope({ columns }, variables, bound) {
    const own = variables.map(([text, type]) => ({
      text,
      type: this.resolve(type, { columns }, bound),
      isVariable: true,
    }));
    return { columns: [...columns.filter((column) => !own.some(({ text }) => text === column.text)), ...own] };
  }

  resolve(type, scope, bound) {
    if (type === 'number') return this.typeIn(scope, NUMBERS);
    if (elementOf(type)) return `array<${this.resolve(elementOf(type), scope, bound)}>`;
    return type in TYPE_VARIABLES ? (bound[type] ??= this.typeIn(scope, TYPE_VARIABLES[type])) : type;
  }
}
