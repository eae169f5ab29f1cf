// The figures as bars on a logarithmic axis, where twice as slow is as long as twice as fast.
import { type Figure, ratioOf } from './figure.js';
import { labelOf, ratioText } from './text.js';

const WIDTH = 1040;
const MARGIN = 16;
const PLOT = { left: 560, right: WIDTH - 2 * MARGIN, top: 84 };
const ROW_HEIGHT = 22;
const BAR_HEIGHT = 12;
const COLORS = { faster: '#1f6fb2', slower: '#d1590a', ink: '#1f2328', grid: '#d8dee4', stripe: '#f6f8fa' };
/** Room beyond the longest bar for its number, as a factor. */
const HEADROOM = 2.5;

type Axis = (ratio: number) => number;
type Attributes = Readonly<Record<string, string | number>>;

function escaped(content: string): string {
  return content.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(name: string, attributes: Attributes, content = ''): string {
  const spelled = Object.entries(attributes).map(
    ([key, value]) => `${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escaped(value)}"`,
  );
  return `<${name} ${spelled.join(' ')}>${content}</${name}>`;
}

function text(x: number, y: number, anchor: string, content: string, style: Attributes = {}): string {
  return element('text', { x, y, 'text-anchor': anchor, ...style }, escaped(content));
}

function targetMark(x: number, y: number): string {
  return element('circle', { cx: x, cy: y, r: 3.5, fill: 'white', stroke: COLORS.ink, 'stroke-width': 1.5 });
}

function middleOf(row: number): number {
  return PLOT.top + (row + 0.5) * ROW_HEIGHT;
}

function heading(axis: Axis): string[] {
  return [
    text(MARGIN, 28, 'start', "Firesteel's time as a ratio to the rival's", { 'font-size': 16, 'font-weight': 'bold' }),
    targetMark(MARGIN + 4, 48),
    text(MARGIN + 14, 52, 'start', 'the target, which a bar meets by ending at it or to its left'),
    text(axis(1) - 8, 52, 'end', '← faster', { fill: COLORS.faster, 'font-weight': 'bold' }),
    text(axis(1) + 8, 52, 'start', 'slower →', { fill: COLORS.slower, 'font-weight': 'bold' }),
  ];
}

function gridLine(factor: number, isFaster: boolean, axis: Axis, bottom: number): string[] {
  const x = axis(isFaster ? 1 / factor : factor);
  if (x < PLOT.left || x > PLOT.right) return [];
  return [
    element('line', { x1: x, x2: x, y1: PLOT.top, y2: bottom, stroke: factor === 1 ? COLORS.ink : COLORS.grid }),
    text(x, PLOT.top - 8, 'middle', isFaster ? `1/${factor}` : String(factor)),
  ];
}

function bar(figure: Figure, y: number, axis: Axis): string[] {
  const ratio = ratioOf(figure);
  const [even, end, goal] = [axis(1), axis(ratio), axis(figure.target ?? ratio)];
  const isFaster = ratio <= 1;
  // The number stands beyond the target's mark where the two would collide.
  const outer = isFaster ? Math.min(end, goal) : Math.max(end, goal);
  const numberAt = (Math.abs(outer - end) < 52 ? outer : end) + (isFaster ? -8 : 8);
  const fill = isFaster ? COLORS.faster : COLORS.slower;
  return [
    text(MARGIN, y + 4, 'start', labelOf(figure)),
    text(PLOT.left - 8, y + 4, 'end', figure.rival, { 'font-weight': 'bold' }),
    element('rect', {
      x: Math.min(even, end),
      y: y - BAR_HEIGHT / 2,
      width: Math.abs(end - even),
      height: BAR_HEIGHT,
      fill,
    }),
    ...(figure.target === undefined ? [] : [targetMark(goal, y)]),
    text(numberAt, y + 4, isFaster ? 'end' : 'start', ratioText(ratio), { fill }),
  ];
}

function axisFor(figures: readonly Figure[]): Axis {
  const ratios = figures.flatMap((figure) => [ratioOf(figure), figure.target ?? 1, 1]);
  const [least, most] = [Math.min(...ratios) / HEADROOM, Math.max(...ratios) * HEADROOM];
  return (ratio) => PLOT.left + ((PLOT.right - PLOT.left) * Math.log(ratio / least)) / Math.log(most / least);
}

export function drawChart(figures: readonly Figure[]): string {
  const axis = axisFor(figures);
  const bottom = PLOT.top + figures.length * ROW_HEIGHT;
  const height = bottom + MARGIN;
  const stripe = (row: number): string =>
    element('rect', { y: PLOT.top + row * ROW_HEIGHT, width: WIDTH, height: ROW_HEIGHT, fill: COLORS.stripe });
  const parts = [
    element('rect', { width: WIDTH, height, fill: 'white' }),
    ...figures.flatMap((_, row) => (row % 2 === 0 ? [stripe(row)] : [])),
    ...heading(axis),
    ...[3, 10, 30, 100, 300].flatMap((factor) => [true, false].flatMap((side) => gridLine(factor, side, axis, bottom))),
    ...figures.flatMap((figure, row) => bar(figure, middleOf(row), axis)),
    ...gridLine(1, false, axis, bottom),
  ];
  const style = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12, fill: COLORS.ink };
  const frame = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', ...style };
  return `${element('svg', frame, `\n${parts.join('\n')}\n`)}\n`;
}
