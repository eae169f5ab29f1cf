// The filters that a database may apply. The engine tests each row again, so keeping too many does no harm.
import { daysFromCivil } from '../../../codegen/support/datetime/calendar.js';
import { dayOf, MICROS_PER_DAY } from '../../../codegen/support/datetime/micros.js';
import { addWide } from '../../../codegen/support/integer.js';
import type { Settings } from '../../../compiler/settings.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import type { ColumnPredicate } from '../source.js';
import type { Cell, Dialect, RemoteColumn } from './dialect.js';
import { encoderFor } from './values.js';

const LONGEST_LIST = 1000;
/** Both databases hold these days, and neither an endless date nor a zero date is read as one of them. */
const [FIRST_DAY, LAST_DAY] = [daysFromCivil(1000, 1, 3), daysFromCivil(9998, 1, 1)];

/** The conditions of one statement, and the values that they bind. */
export class Conditions {
  readonly sql: string[] = [];
  readonly parameters: Cell[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly settings: Settings,
  ) {}

  /** Adds the predicate, or a wider one, unless the database might drop a wanted row by it. */
  push(column: RemoteColumn, predicate: ColumnPredicate): void {
    const name = this.dialect.quote(column.name);
    const values = 'values' in predicate ? predicate.values : 'value' in predicate ? [predicate.value] : [];
    const { operator } = predicate;
    if (operator === 'isNull' || operator === 'isNotNull') {
      this.sql.push(`${name} IS ${operator === 'isNull' ? '' : 'NOT '}NULL`);
    } else if (
      values.length === 0 ||
      values.length > LONGEST_LIST ||
      !values.every((value) => canCompare(column, value))
    ) {
      return;
    } else if (column.comparison === 'clock') {
      if (operator !== 'in') this.pushAround(column, operator, values[0] as Wide);
    } else if (operator === 'in' || operator === '=') {
      this.sql.push(`${name} IN (${values.map((value) => this.bind(column, value)).join(', ')})`);
    } else if (column.comparison === 'exact') this.sql.push(this.comparison(column, operator, values[0]));
  }

  comparison(column: RemoteColumn, operator: string, value: Value): string {
    return `${this.dialect.quote(column.name)} ${operator} ${this.bind(column, value)}`;
  }

  /** Readings of a clock do not sort as their instants do where the clock jumps. */
  private pushAround(column: RemoteColumn, operator: string, micros: Wide): void {
    if (!operator.startsWith('<')) this.sql.push(this.comparison(column, '>=', addWide(micros, -MICROS_PER_DAY)));
    if (!operator.startsWith('>')) this.sql.push(this.comparison(column, '<=', addWide(micros, MICROS_PER_DAY)));
  }

  private bind({ type }: RemoteColumn, value: Value): string {
    return this.dialect.placeholder(this.parameters.push(encoderFor(type, this.dialect, this.settings)(value)), type);
  }
}

function canCompare({ type, comparison }: RemoteColumn, value: Value): boolean {
  if (comparison === undefined) return false;
  // A character that the column's character set lacks would fail the query.
  if (typeof value === 'string') return /^[ -~]*$/.test(value);
  if (!isDatetime(type)) return true;
  const day = type.kind === 'date' ? (value as number) : dayOf(value as Wide);
  return day >= FIRST_DAY && day <= LAST_DAY;
}
