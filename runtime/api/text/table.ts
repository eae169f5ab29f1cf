// Lays out printed cells as Spark's `show` does.

interface TableStyle {
  /** The longest cell, or 0 for no limit. Cut cells align to the right, and whole ones to the left. */
  readonly truncate: number;
  readonly vertical: boolean;
}

type Cells = readonly string[];

const MINIMUM_WIDTH = 3;
const ELLIPSIS = '...';
const ESCAPES: Readonly<Record<string, string>> = {
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\f': 'f',
  '\b': 'b',
  '\v': 'v',
  '\x07': 'a',
};
const WIDE_CHARACTERS =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

export function layOutTable(names: Cells, rows: readonly Cells[], { truncate, vertical }: TableStyle): string {
  const header = names.map(escapeControls);
  const body = rows.map((row) => row.map((cell) => cutCell(escapeControls(cell), truncate)));
  return (vertical ? verticalLines(header, body) : gridLines(header, body, truncate > 0)).join('\n');
}

function gridLines(header: Cells, body: readonly Cells[], alignRight: boolean): string[] {
  const widths = header.map((name, index) => widest([name, ...body.map((row) => row[index])]));
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
  const line = (cells: Cells): string =>
    `|${cells.map((cell, index) => pad(cell, widths[index], alignRight)).join('|')}|`;
  return [rule, line(header), rule, ...body.map(line), rule];
}

function verticalLines(header: Cells, body: readonly Cells[]): string[] {
  if (body.length === 0) return ['(0 rows)'];
  const [nameWidth, valueWidth] = [widest(header), widest(body.flat())];
  return body.flatMap((row, number) => [
    `-RECORD ${number}`.padEnd(nameWidth + valueWidth + 5, '-'),
    ...row.map((cell, index) => ` ${pad(header[index], nameWidth, false)} | ${pad(cell, valueWidth, false)} `),
  ]);
}

/** Also keeps data from sending escape sequences to the terminal. */
function escapeControls(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\${ESCAPES[control] ?? `u${control.charCodeAt(0).toString(16).padStart(4, '0')}`}`,
  );
}

export function cutCell(text: string, limit: number): string {
  if (limit <= 0 || text.length <= limit) return text;
  const ending = limit > ELLIPSIS.length ? ELLIPSIS : '';
  return text.slice(0, limit - ending.length).toWellFormed() + ending;
}

function displayWidth(text: string): number {
  return text.length + (text.match(WIDE_CHARACTERS)?.length ?? 0);
}

function widest(cells: Cells): number {
  return cells.reduce((width, cell) => Math.max(width, displayWidth(cell)), MINIMUM_WIDTH);
}

function pad(text: string, width: number, alignRight: boolean): string {
  const padding = ' '.repeat(width - displayWidth(text));
  return alignRight ? padding + text : text + padding;
}
