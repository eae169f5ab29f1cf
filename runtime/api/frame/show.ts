import { abortable, type ActionOptions, printRows } from '../session/actions.js';
import type { Query } from '../session/query.js';
import { checkRowCount, limited, MAX_LIMIT } from './rows.js';

export interface ShowOptions extends ActionOptions {
  /** How many rows to print. The default is 20. */
  readonly rows?: number;
  /** The longest cell. `true`, the default, is 20 characters, and `false` no limit. */
  readonly truncate?: boolean | number;
  /** Prints a line for each column of each row. */
  readonly vertical?: boolean;
}

const DEFAULT_SHOWN_ROWS = 20;
const DEFAULT_CELL_WIDTH = 20;

export async function showString(query: Query, options: ShowOptions): Promise<string> {
  const { rows: count = DEFAULT_SHOWN_ROWS, truncate = true, vertical = false, signal } = options;
  const [{ names, rows, footer }, { layOutTable }] = await Promise.all([
    shownCells(query, count, signal),
    import('../text/table.js'),
  ]);
  const style = { truncate: truncate === true ? DEFAULT_CELL_WIDTH : Number(truncate), vertical };
  return `${layOutTable(names, rows, style)}\n${footer}`;
}

/** The first rows as text, and the line that says if there are more. */
export async function shownCells(
  whole: Query,
  count: number,
  signal: AbortSignal | undefined,
): Promise<{ names: string[]; rows: string[][]; footer: string }> {
  if (count !== Infinity) checkRowCount(count);
  const query = count >= MAX_LIMIT ? whole : whole.step(limited(whole.plan, 'limit', count + 1));
  const [result, { prettyPrinter }] = await Promise.all([
    abortable(query.result(signal), signal),
    import('../text/pretty.js'),
  ]);
  const rows = await printRows(result, prettyPrinter, query.scope.settings, { signal });
  const footer = rows.length > count ? `only showing top ${count} ${count === 1 ? 'row' : 'rows'}\n` : '';
  return { names: result.fields.map((field) => field.name), rows: rows.slice(0, count), footer };
}
