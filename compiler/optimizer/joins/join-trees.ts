import { allOf, type Attribute, conjunctsOf, type Expression } from '../../plan/expression.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import type { CompileContext } from '../../plan/signature.js';
import { isEquality } from '../analysis/comparisons.js';
import { isCallOf } from '../analysis/expressions.js';
import { compare, filter, join } from '../build.js';
import { estimate } from '../statistics.js';
import {
  type ColumnEstimate,
  type ColumnLookup,
  estimateExpression,
  paddedColumn,
  unknownColumn,
} from '../statistics/column-estimate.js';
import { joinRowCount, type KeyPair, keySelectivity } from '../statistics/join-size.js';
import { selectivityOf } from '../statistics/selectivity.js';
import { includesAll, type JoinGraph, type Members, type Predicate, type Relation } from './join-graph.js';

/** One way to join some of a graph's relations. */
export interface JoinTree {
  readonly members: Members;
  readonly rowCount: number;
  /** In nanoseconds. */
  readonly cost: number;
  /** Whether its top join has a condition. */
  readonly isConnected: boolean;
  /** On a relation that has yet to be attached. */
  readonly attachment?: Relation['attachment'];
  build(): LogicalPlan;
}

/** What the engine spends on a row, in nanoseconds. */
const BUILD_COST = 30;
const CACHED_PROBE_COST = 4;
const UNCACHED_PROBE_COST = 15;
const OUTPUT_COST = 5;
const PAIR_COST = 3;
/** A hash table with more rows outgrows the processor's cache. */
const CACHED_ROWS = 100_000;

/** A side of an equality. */
interface Operand<Node extends Expression = Expression> {
  readonly expression: Node;
  readonly members: Members;
  readonly estimate: ColumnEstimate;
}

interface Condition {
  readonly expression: Expression;
  readonly needs: Members;
  readonly selectivity: number;
  readonly operands: readonly Operand[] | undefined;
}

/** Makes trees of a graph's relations, and prices them. */
export class JoinTrees {
  readonly leaves: readonly JoinTree[];
  /** Sets of equal columns, any two of which can be a key. Large tables come first, so composite keys stay together. */
  private classes: Operand<Attribute>[][] = [];
  private readonly conditions: readonly Condition[];
  private readonly lookup: ColumnLookup;

  constructor(
    private readonly graph: JoinGraph,
    private readonly context: CompileContext,
  ) {
    this.lookup = (id) => {
      const owner = graph.ownerOf(id);
      const relation = owner === undefined ? undefined : graph.relations[owner];
      const column = relation && estimate(relation.plan).column(id);
      return column && relation.attachment ? paddedColumn(column) : column;
    };
    const others = graph.predicates.filter((predicate) => !this.addToClass(predicate));
    for (const columns of this.classes) columns.sort((a, b) => b.estimate.source.rowCount - a.estimate.source.rowCount);
    this.conditions = others.map(({ expression, reads, guards }) => this.conditionOf(expression, reads | guards));
    this.leaves = graph.relations.map((relation, index) => this.leaf(relation, 1n << BigInt(index)));
  }

  /** Undefined if the two cannot be joined yet. */
  combine(first: JoinTree, second: JoinTree): JoinTree | undefined {
    if (first.attachment && !second.attachment) return this.combine(second, first);
    if (!second.attachment) return this.joinInner(first, second);
    const { join, needs } = second.attachment;
    return !first.attachment && includesAll(first.members, needs) ? this.attach(first, second, join) : undefined;
  }

  private leaf({ plan, attachment }: Relation, members: Members): JoinTree {
    const own = attachment ? [] : this.conditions.filter(({ needs }) => needs === members);
    const filtered = filter(plan, expressionsOf(own));
    return {
      members,
      rowCount: estimate(filtered).rowCount,
      cost: 0,
      isConnected: true,
      attachment,
      build: () => filtered,
    };
  }

  private joinInner(first: JoinTree, second: JoinTree): JoinTree {
    // The relation that the query names first stays on the left.
    const [left, right] =
      (first.members & -first.members) < (second.members & -second.members) ? [first, second] : [second, first];
    const pairs: [Operand, Operand][] = [];
    for (const columns of this.classes) {
      const onLeft = columns.find(({ members }) => (members & left.members) !== 0n);
      const onRight = onLeft && columns.find(({ members }) => (members & right.members) !== 0n);
      if (onRight) pairs.push([onLeft, onRight]);
    }
    const conditions = this.newlyCovered(left, right);
    const { selectivity, hasKeys } = matchRate(
      conditions,
      pairs.map(([a, b]) => [a.estimate, b.estimate]),
      left,
      right,
    );
    const rowCount = Math.max(1, left.rowCount * right.rowCount * selectivity);
    return {
      members: left.members | right.members,
      rowCount,
      cost: joinCost(left, right, rowCount, hasKeys),
      isConnected: hasKeys || conditions.length > 0,
      build: () => {
        const keys = pairs.map(([a, b]) => compare(a.expression, '=', b.expression, this.context));
        return join('inner', left.build(), right.build(), [...keys, ...expressionsOf(conditions)]);
      },
    };
  }

  private attach(left: JoinTree, right: JoinTree, original: Join): JoinTree {
    const own = conjunctsOf(original.condition).map((conjunct) => this.conditionOf(conjunct, 0n));
    const { selectivity, hasKeys } = matchRate(own, [], left, right);
    const joinedRows = joinRowCount(original.type, left.rowCount, right.rowCount, selectivity);
    const after = expressionsOf(this.newlyCovered(left, right));
    return {
      members: left.members | right.members,
      rowCount: Math.max(1, joinedRows * selectivityOf(allOf(after), this.lookup)),
      cost: joinCost(left, right, joinedRows, hasKeys),
      isConnected: true,
      build: () => filter({ ...original, left: left.build(), right: right.build() }, after),
    };
  }

  private newlyCovered(left: JoinTree, right: JoinTree): Condition[] {
    const members = left.members | right.members;
    return this.conditions.filter(
      ({ needs }) =>
        includesAll(members, needs) &&
        !includesAll(left.members, needs) &&
        (right.attachment !== undefined || !includesAll(right.members, needs)),
    );
  }

  private conditionOf(expression: Expression, needs: Members): Condition {
    const operands = isEquality(expression) ? expression.args.map((arg) => this.operandOf(arg)) : undefined;
    return { expression, needs, operands, selectivity: selectivityOf(expression, this.lookup) };
  }

  private operandOf<Node extends Expression>(expression: Node): Operand<Node> {
    const members = this.graph.membersRead(expression);
    return {
      expression,
      members,
      estimate: estimateExpression(expression, this.lookup) ?? unknownColumn({ rowCount: 1 }),
    };
  }

  /** A class holds one column of a relation at most, and none that an outer join may pad. */
  private addToClass({ expression }: Predicate): boolean {
    if (!isCallOf(expression, '=')) return false;
    const columns = expression.args
      .filter((arg) => arg.kind === 'column')
      .filter(({ id }) => {
        const owner = this.graph.ownerOf(id);
        return owner !== undefined && !this.graph.relations[owner].attachment;
      });
    if (columns.length < 2) return false;
    const [first, second] = columns.map(
      (column) =>
        this.classes.find((known) => known.some(({ expression }) => expression.id === column.id)) ?? [
          this.operandOf(column),
        ],
    );
    if (first === second) return true;
    if (first.some((a) => second.some((b) => a.members === b.members))) return false;
    this.classes = [...this.classes.filter((known) => known !== first && known !== second), [...first, ...second]];
    return true;
  }
}

function expressionsOf(conditions: readonly Condition[]): Expression[] {
  return conditions.map(({ expression }) => expression);
}

function matchRate(
  conditions: readonly Condition[],
  keys: KeyPair[],
  left: JoinTree,
  right: JoinTree,
): { selectivity: number; hasKeys: boolean } {
  const isIn = (tree: JoinTree, { members }: Operand): boolean => members !== 0n && includesAll(tree.members, members);
  let selectivity = 1;
  for (const { operands = [], selectivity: share } of conditions) {
    const onLeft = operands.find((operand) => isIn(left, operand));
    const onRight = operands.find((operand) => isIn(right, operand));
    if (onLeft && onRight) keys.push([onLeft.estimate, onRight.estimate]);
    else selectivity *= share;
  }
  return { selectivity: selectivity * keySelectivity(keys), hasKeys: keys.length > 0 };
}

function joinCost(left: JoinTree, right: JoinTree, outputRows: number, hasKeys: boolean): number {
  const [built, probed] = [Math.min(left.rowCount, right.rowCount), Math.max(left.rowCount, right.rowCount)];
  const probeCost = !hasKeys ? built * PAIR_COST : built > CACHED_ROWS ? UNCACHED_PROBE_COST : CACHED_PROBE_COST;
  return left.cost + right.cost + built * BUILD_COST + probed * probeCost + outputRows * OUTPUT_COST;
}
