import type { WindowPartition } from '../../../codegen/functions/record.js';
import { comparatorFor } from '../../../codegen/support/ordering.js';
import type { Attribute, Expression, FrameBound, Literal, WindowCall } from '../../../compiler/plan/expression.js';
import { positionOf } from '../../../compiler/planner/shapes.js';
import type { Value } from '../../../compiler/types/value.js';
import { SAME_PEERS } from './boundaries.js';
import type { Pages } from './pages.js';

type Reader = (row: number) => Value;

/** The current partition as one window call sees it. */
export class Partition implements WindowPartition {
  size = 0;
  readonly frameStart: (row: number) => number;
  readonly frameEnd: (row: number) => number;
  /** Of the rows in the pages. */
  private start = 0;
  private readonly args: readonly Reader[];
  private peers = { start: 0, end: 0 };
  /** Where the search for each end of a RANGE frame has got to. Both only move forward. */
  private readonly cursors = { start: 0, end: 0 };

  constructor(
    private readonly call: WindowCall,
    private readonly input: readonly Attribute[],
    private readonly pages: Pages,
  ) {
    this.args = call.function.args.map((arg) => this.readerOf(arg));
    this.frameStart = this.edgeOf(call.frame.start, 'start');
    this.frameEnd = this.edgeOf(call.frame.end, 'end');
  }

  moveTo(start: number, size: number): void {
    this.start = start;
    this.size = size;
    this.peers.start = this.peers.end = this.cursors.start = this.cursors.end = 0;
  }

  argument(position: number, row: number): Value {
    return this.args[position](row);
  }

  peerStart(row: number): number {
    return this.peersOf(row).start;
  }

  peerEnd(row: number): number {
    return this.peersOf(row).end;
  }

  readerOf(operand: Expression): Reader {
    if (operand.kind === 'literal') return () => operand.value;
    const read = this.pages.reader(positionOf(this.input, operand as Attribute));
    return (row) => read(this.start + row);
  }

  private peersOf(row: number): { start: number; end: number } {
    const { peers, pages } = this;
    if (row >= peers.start && row < peers.end) return peers;
    for (peers.start = row; pages.boundary(this.start + peers.start) === SAME_PEERS;) peers.start--;
    for (peers.end = row + 1; peers.end < this.size && pages.boundary(this.start + peers.end) === SAME_PEERS;)
      peers.end++;
    return peers;
  }

  private edgeOf(bound: FrameBound, edge: 'start' | 'end'): (row: number) => number {
    if (bound === 'unbounded') return edge === 'start' ? (): number => 0 : (): number => this.size;
    if (this.call.frame.unit === 'rows') {
      const offset = (bound === 'current' ? 0 : Number((bound as Literal).value)) + Number(edge === 'end');
      return (row) => Math.max(0, Math.min(this.size, row + offset));
    }
    return bound === 'current' ? (row): number => this.peersOf(row)[edge] : this.rangeEdge(bound, edge);
  }

  private rangeEdge(bound: Expression, edge: 'start' | 'end'): (row: number) => number {
    const [{ expression, ascending, nullsFirst }] = this.call.orderBy;
    const [keyAt, boundAt] = [this.readerOf(expression), this.readerOf(bound)];
    const compare = comparatorFor(expression.type);
    const liesBeforeEdge = (key: Value, limit: Value): boolean => {
      const order = compare(key, limit) * ((key === null || limit === null ? nullsFirst : ascending) ? 1 : -1);
      return edge === 'start' ? order < 0 : order <= 0;
    };
    return (row) => {
      const limit = boundAt(row);
      while (this.cursors[edge] < this.size && liesBeforeEdge(keyAt(this.cursors[edge]), limit)) this.cursors[edge]++;
      return this.cursors[edge];
    };
  }
}
