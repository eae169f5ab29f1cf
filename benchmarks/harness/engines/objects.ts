import { readFile } from 'node:fs/promises';
import type { Cell, Rows, Setup } from '../protocol.js';

export type ObjectRow = Readonly<Record<string, Cell>>;

/** Each table's JSON lines, as the plain objects that a program would hold. */
export async function readObjects(tables: Setup['tables']): Promise<Record<string, ObjectRow[]>> {
  const objects: Record<string, ObjectRow[]> = {};
  for (const [name, { path }] of Object.entries(tables)) {
    const lines = (await readFile(path, 'utf8')).trimEnd().split('\n');
    objects[name] = lines.map((line) => JSON.parse(line) as ObjectRow);
  }
  return objects;
}

export function cellsOf(rows: readonly ObjectRow[]): Rows {
  return rows.map((row) => Object.values(row));
}
