// Places a plan. Operators that hand rows straight on are stacked in one card, and dagre arranges the cards.
import { Graph, layout, type OrderConstraint, type Point } from '@dagrejs/dagre';
import type { Operator } from '../model.js';

/** In pixels. The style sheet gives rows no size of its own. */
export const CARD_WIDTH = 232;
const CARD_HEADER = 32;
const CARD_PADDING = 6;
const PIPELINE_HEADER = 24;
const PIPELINE_GAP = 4;
const ROW_HEIGHT = 40;
const SLIM_ROW_HEIGHT = 22;
const SPACING = { ranksep: 40, nodesep: 20, edgesep: 14, marginx: 16, marginy: 20 };

/** Its top is counted from that of its card. */
export interface Row {
  readonly operator: number;
  readonly top: number;
  readonly height: number;
}

export interface PipelineBox {
  readonly id: number;
  readonly top: number;
  height: number;
  readonly operators: number[];
}

export interface Card {
  readonly rows: readonly Row[];
  readonly boxes: readonly PipelineBox[];
  readonly height: number;
  left: number;
  top: number;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  /** SVG path data. */
  readonly path: string;
}

export interface Layout {
  readonly cards: readonly Card[];
  readonly links: readonly Link[];
  readonly width: number;
  readonly height: number;
}

export function layOut(operators: readonly Operator[]): Layout {
  const cards = chainsOf(operators).map((chain) => cardOf(chain, operators));
  const places = cards.flatMap((card, index) => card.rows.map((row) => ({ card, row, name: String(index) })));
  places.sort((one, other) => one.row.operator - other.row.operator);
  const pairs = operators
    .flatMap(({ inputs }, to) => inputs.map((from) => ({ from, to })))
    .filter(({ from, to }) => places[from].card !== places[to].card);

  const graph = new Graph({ multigraph: true }).setGraph({ rankdir: 'LR', ...SPACING });
  cards.forEach(({ height }, index) => graph.setNode(String(index), { width: CARD_WIDTH, height }));
  pairs.forEach(({ from, to }, index) => graph.setEdge(places[from].name, places[to].name, {}, String(index)));
  layout(graph, { constraints: orderOf(pairs.map(({ from, to }) => [places[from].name, places[to].name])) });
  cards.forEach((card, index) => {
    const { x, y } = graph.node(String(index)) as Point;
    [card.left, card.top] = [x - CARD_WIDTH / 2, y - card.height / 2];
  });

  const port = (operator: number, offset: number): Point => {
    const { card, row } = places[operator];
    return { x: card.left + offset, y: card.top + row.top + row.height / 2 };
  };
  const links = pairs.map(({ from, to }, index) => {
    const { points } = graph.edge(places[from].name, places[to].name, String(index)) as { points: Point[] };
    return { from, to, path: pathThrough([port(from, CARD_WIDTH), ...crossings(points), port(to, 0)]) };
  });
  const { width, height } = graph.graph() as { width: number; height: number };
  return { cards, links, width, height };
}

/** An operator lists its inputs before itself, and joins the chain of the first unless that has ended. */
function chainsOf(operators: readonly Operator[]): number[][] {
  const chains: number[][] = [];
  const chainEndingIn = new Map<number, number[]>();
  operators.forEach(({ name, kind, inputs: [input] }, position) => {
    const continued = name.startsWith('Union') ? undefined : chainEndingIn.get(input);
    const chain = continued ?? [];
    if (continued) chainEndingIn.delete(input);
    else chains.push(chain);
    chain.push(position);
    if (kind !== 'exchange' && kind !== 'result') chainEndingIn.set(position, chain);
  });
  return chains;
}

function cardOf(chain: readonly number[], operators: readonly Operator[]): Card {
  const [rows, boxes]: [Row[], PipelineBox[]] = [[], []];
  let top = CARD_HEADER;
  let box: PipelineBox | undefined;
  for (const operator of chain) {
    const { pipeline, name } = operators[operator];
    if (pipeline !== box?.id) {
      top += PIPELINE_GAP;
      box = pipeline === undefined ? undefined : { id: pipeline, top, height: 0, operators: [] };
      if (box) boxes.push(box);
      if (box) top += PIPELINE_HEADER;
    }
    const height = name === 'Project' ? SLIM_ROW_HEIGHT : ROW_HEIGHT;
    rows.push({ operator, top, height });
    top += height;
    if (!box) continue;
    box.operators.push(operator);
    box.height = top - box.top;
  }
  return { rows, boxes, height: top + CARD_PADDING, left: 0, top: 0 };
}

/** Keeps links from crossing: the cards that feed one card alone lie in the order of the rows that they feed. */
function orderOf(links: readonly (readonly [from: string, to: string])[]): OrderConstraint[] {
  const sole = links.filter(([from]) => links.filter(([other]) => other === from).length === 1);
  return sole.flatMap(([left, target], index) => {
    const next = sole.find(([, to], later) => later > index && to === target);
    return next ? { left, right: next[0] } : [];
  });
}

/** Where a long link passes columns of cards. Dagre gives a point in each column and each gap, between the two ends. */
function crossings(points: readonly Point[]): Point[] {
  return points
    .slice(1, -1)
    .filter((_, index) => index % 2 === 1)
    .flatMap(({ x, y }) => [
      { x: x - CARD_WIDTH / 2, y },
      { x: x + CARD_WIDTH / 2, y },
    ]);
}

function pathThrough(points: readonly Point[]): string {
  const curves = points.slice(1).map(({ x, y }, index) => {
    const middle = (points[index].x + x) / 2;
    return `C${middle},${points[index].y} ${middle},${y} ${x},${y}`;
  });
  return `M${points[0].x},${points[0].y} ${curves.join(' ')}`;
}
