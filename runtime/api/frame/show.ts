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

export async function showString(whole: Query, options: ShowOptions): Promise<string> {
  const { rows: count = DEFAULT_SHOWN_ROWS, truncate = true, vertical = false, signal } = options;
  if (count !== Infinity) checkRowCount(count);
  const query = count >= MAX_LIMIT ? whole : whole.step(limited(whole.plan, 'limit', count + 1));
  const [result, { prettyPrinter }, { layOutTable }] = await Promise.all([
    abortable(query.result(signal), signal),
    import('../text/pretty.js'),
    import('../text/table.js'),
  ]);
  const rows = await printRows(result, prettyPrinter, query.scope.settings, { signal });
  const names = result.fields.map((field) => field.name);
  const style = { truncate: truncate === true ? DEFAULT_CELL_WIDTH : Number(truncate), vertical };
  const footer = rows.length > count ? `only showing top ${count} ${count === 1 ? 'row' : 'rows'}\n` : '';
  return `${layOutTable(names, rows.slice(0, count), style)}\n${footer}`;
}
