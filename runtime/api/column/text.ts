// Expressions that users write as SQL. Their text is kept, since a remote session sends that.
import { parseExpression } from '../../../compiler/parser/index.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { Settings } from '../../../compiler/settings.js';

const texts = new WeakMap<UnresolvedExpression, string>();

export function expressionOfText(text: string, settings: Settings): UnresolvedExpression {
  const node = parseExpression(text, settings);
  texts.set(node, text);
  return node;
}

export function writtenText(node: UnresolvedExpression): string | undefined {
  return texts.get(node);
}
