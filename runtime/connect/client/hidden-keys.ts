import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { mapUnresolvedChildren } from '../../../compiler/plan/unresolved-tree.js';
import type { UnresolvedJoin, UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { foldCase, type Settings } from '../../../compiler/settings.js';
import { mapExpressions, rewriter } from './step-expressions.js';

type Side = 'left' | 'right';

/** The sides whose own key a join on names leaves out of its columns. */
const HIDDEN_SIDES: Readonly<Record<UnresolvedJoin['type'], readonly Side[]>> = {
  inner: ['right'],
  cross: ['right'],
  left: ['right'],
  right: ['left'],
  full: ['left', 'right'],
  semi: [],
  anti: [],
};

/**
 * After `a.join(b, 'id', 'left')`, `b.col('id')` still means b's key. Spark Connect 4.1 finds such a column only by
 * a table's alias, so the side gets one, and the column goes under it.
 */
export class HiddenKeys {
  readonly #aliases = new Map<UnresolvedPlan, string>();

  /** Call it before the step's input is translated. */
  qualify<Step extends UnresolvedPlan>(step: Step, input: UnresolvedPlan, settings: Settings): Step {
    const qualified = (node: UnresolvedExpression): UnresolvedExpression | undefined => {
      if (node.kind !== 'name' || node.planId === undefined || node.parts.length > 1) return undefined;
      const isKey = (name: string): boolean => foldCase(name, settings) === foldCase(node.parts[0], settings);
      const side = hidingSide(pathTo(node.planId, input) ?? [], isKey);
      return side && { kind: 'name', parts: [ownAlias(side) ?? this.#newAlias(side), ...node.parts] };
    };
    return mapExpressions(step, rewriter(qualified));
  }

  /** A side of a join, under its alias if it needs one. */
  aliased(side: UnresolvedPlan): UnresolvedPlan {
    const name = this.#aliases.get(side);
    return name === undefined ? side : { kind: 'alias', name, child: side };
  }

  #newAlias(side: UnresolvedPlan): string {
    const name = this.#aliases.get(side) ?? `join_side_${this.#aliases.size + 1}`;
    this.#aliases.set(side, name);
    return name;
  }
}

/** The shortest way down to the DataFrame with the id, from that DataFrame upwards. */
function pathTo(planId: number, top: UnresolvedPlan): UnresolvedPlan[] | undefined {
  const parents = new Map<UnresolvedPlan, UnresolvedPlan | undefined>([[top, undefined]]);
  for (const node of parents.keys()) {
    if (node.kind === 'identified' && node.planId === planId) {
      const path: UnresolvedPlan[] = [];
      for (let step: UnresolvedPlan | undefined = node; step; step = parents.get(step)) path.push(step);
      return path;
    }
    mapUnresolvedChildren(node, (child) => {
      if (!parents.has(child)) parents.set(child, node);
      return child;
    });
  }
  return undefined;
}

function hidingSide(path: readonly UnresolvedPlan[], isKey: (name: string) => boolean): UnresolvedPlan | undefined {
  return path.find((below, position) => {
    const join = path.at(position + 1);
    if (join?.kind !== 'join' || join.left === join.right || !join.using?.some(isKey)) return false;
    return HIDDEN_SIDES[join.type].some((side) => join[side] === below);
  });
}

function ownAlias(plan: UnresolvedPlan): string | undefined {
  if (plan.kind === 'scoped' || plan.kind === 'identified') return ownAlias(plan.child);
  return plan.kind === 'alias' ? plan.name : undefined;
}
