import { isNested, sameType } from '../../types/data-type.js';
import { isExactWidening } from '../analysis/errors.js';
import { expressionRule } from '../rule.js';

/** Drops a cast to the same type, and the first of two casts that both lose nothing. */
export const simplifyCasts = expressionRule('SimplifyCasts', ['cast'], (node) => {
  const { child, type } = node;
  // A cast between nested types may still change which parts can be null.
  if (sameType(child.type, type) && !isNested(type)) return child;
  if (child.kind !== 'cast') return undefined;
  const source = child.child.type;
  const isWidening = isExactWidening(source, child.type) && isExactWidening(child.type, type);
  return isWidening ? { ...node, child: child.child } : undefined;
});
