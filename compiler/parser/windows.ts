import type { UnresolvedBound, UnresolvedFrame, WindowSpecification } from '../plan/unresolved-expression.js';
import { expressionOf, expressionsIn, sortOrdersOf } from './expressions.js';
import { checkDistinct, identifierOf } from './names.js';
import type { Syntax } from './syntax.js';

/** What follows OVER. A name stands for its definition in the nearest WINDOW clause that has it. */
export function windowOf(node: Syntax, visited: readonly Syntax[] = []): WindowSpecification {
  const definition = node.find('window_definition');
  if (definition) {
    const partitioning = definition.find('clusterBy') ?? definition.find('distributeBy');
    return {
      partitionBy: partitioning ? expressionsIn(partitioning) : [],
      orderBy: definition.maybe('orderBy', sortOrdersOf) ?? definition.maybe('sortBy', sortOrdersOf) ?? [],
      frame: definition.maybe('frame', frameOf),
    };
  }
  if (visited.includes(node)) node.reject('This window is defined by itself.');
  return windowOf(namedWindowFor(node), [...visited, node]);
}

/** Finds the faults of definitions that no function uses, too. */
export function checkWindowClause(owner: Syntax): void {
  const named = owner.find('windowClause')?.all('namedWindow') ?? [];
  checkDistinct(named, keyOf, 'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', 'The window');
  for (const { last } of named) windowOf(last);
}

function keyOf(owner: Syntax): string {
  return identifierOf(owner.get('identifier')).toLowerCase();
}

function namedWindowFor(reference: Syntax): Syntax {
  const name = keyOf(reference.find('window_reference') ?? reference);
  for (const ancestor of reference.ancestors()) {
    const found = windowsDefinedIn(ancestor).find((candidate) => keyOf(candidate) === name);
    if (found) return found.last;
    if (ancestor.rule === 'pipeSelect') break;
  }
  const isDefinition = reference.parent?.rule === 'namedWindow';
  return reference.fail(
    isDefinition ? 'INVALID_SQL_SYNTAX.UNRESOLVED_WINDOW_REFERENCE' : 'MISSING_WINDOW_SPECIFICATION',
    `No window is named ${name}. Define it with WINDOW ${name} AS (...).`,
  );
}

function windowsDefinedIn(node: Syntax): Syntax[] {
  const owners = [node, node.find('selectTail'), node.find('organization')];
  return owners.flatMap((owner) => owner?.find('windowClause')?.all('namedWindow') ?? []);
}

function frameOf(node: Syntax): UnresolvedFrame {
  const [start, end] = (node.find('frameBetween') ?? node).all('frameBound').map(boundOf);
  return { unit: node.has('ROWS') ? 'rows' : 'range', start, end: end ?? { kind: 'current' } };
}

function boundOf(node: Syntax): UnresolvedBound {
  if (node.has('CURRENT')) return { kind: 'current' };
  if (node.has('UNBOUNDED')) return { kind: node.has('PRECEDING') ? 'unboundedPreceding' : 'unboundedFollowing' };
  return { kind: node.has('PRECEDING') ? 'preceding' : 'following', offset: expressionOf(node.first) };
}
