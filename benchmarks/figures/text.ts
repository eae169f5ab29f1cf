import { markdownTable, megabytes } from '../table.js';
import { type Figure, ratioOf, type RecordedFigure, type Timing } from './figure.js';

function threeDigits(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

export function labelOf({ work, note }: Figure): string {
  return note === undefined ? work : `${work} (${note})`;
}

export function ratioText(ratio: number): string {
  return ratio < 0.5 ? `1/${threeDigits(1 / ratio)}` : ratio.toFixed(2);
}

function verdictOf(figure: Figure): string {
  const { target } = figure;
  if (target === undefined) return '';
  return `${ratioText(target).replace(/\.0+$/, '')}: ${ratioOf(figure) <= target ? 'met' : '**missed**'}`;
}

export function figureTable(figures: readonly Figure[]): string {
  const pair = ({ ours, theirs }: Figure, spell: (timing: Timing) => string): string =>
    `${spell(ours)} / ${spell(theirs)}`;
  return markdownTable(
    ['Work', 'Beside', 'Time ratio', 'Target', 'Warm, s', 'First pass, s', 'Peak, MB'],
    figures.map((figure) => [
      labelOf(figure),
      figure.rival,
      ratioText(ratioOf(figure)),
      verdictOf(figure),
      pair(figure, ({ seconds }) => threeDigits(seconds)),
      pair(figure, ({ firstSeconds }) => threeDigits(firstSeconds)),
      pair(figure, ({ peakBytes }) => megabytes(peakBytes)),
    ]),
  );
}

/** The chart, the table, and for each machine the commands that ran on it. */
export function figuresSection(figures: readonly RecordedFigure[]): string {
  const sources = [...new Set(figures.map(({ machine }) => machine))].map((machine) => {
    const commands = new Set(figures.filter((figure) => figure.machine === machine).map(({ command }) => command));
    return `Measured on ${machine}.\n\n\`\`\`sh\n${[...commands].join('\n')}\n\`\`\``;
  });
  return [
    "![Firesteel's time as a ratio to each rival's](performance.svg)",
    "The ratio is Firesteel's time over the rival's, so less is better. In each pair, Firesteel stands first.",
    figureTable(figures),
    ...sources,
  ].join('\n\n');
}
