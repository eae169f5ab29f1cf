import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { projectFile } from '../harness/peers.js';
import type { RecordedFigure } from './figure.js';

const FILE = projectFile('docs/performance.json');

export function recordedFigures(): RecordedFigure[] {
  return existsSync(FILE) ? (JSON.parse(readFileSync(FILE, 'utf8')) as RecordedFigure[]) : [];
}

/** A new figure takes the place of the old one for the same work and rival. The others stay. */
export function mergeFigures(old: readonly RecordedFigure[], fresh: readonly RecordedFigure[]): RecordedFigure[] {
  return [...new Map([...old, ...fresh].map((figure) => [`${figure.work}\n${figure.rival}`, figure])).values()];
}

export function recordFigures(figures: readonly RecordedFigure[]): void {
  const rounded = (_key: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value;
  writeFileSync(FILE, `${JSON.stringify(mergeFigures(recordedFigures(), figures), rounded, 2)}\n`);
}
