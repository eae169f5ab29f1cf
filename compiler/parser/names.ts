import type { Name, UnresolvedExpression } from '../plan/unresolved-expression.js';
import { expressionOf } from './expressions.js';
import { match, sourceOf } from './matcher.js';
import type { Syntax } from './syntax.js';

/** The parts of any node that holds only identifiers and dots. `IDENTIFIER('a.b')` gives several. */
export function nameOf(node: Syntax): string[] {
  if (node.rule === 'identifierClause') {
    const text = constantTextOf(node, expressionOf(node.get('expression')));
    return nameOf(match(sourceOf(text, node.source.settings), 'qualifiedName'));
  }
  if (node.children.length > 0) return node.children.flatMap(nameOf);
  return node.rule === '.' ? [] : [unquote(node.text)];
}

export function identifierOf(node: Syntax): string {
  const parts = nameOf(node);
  if (parts.length > 1) node.fail('IDENTIFIER_TOO_MANY_NAME_PARTS', 'This name cannot have several parts.');
  return parts[0];
}

export function identifiersOf(list: Syntax): string[] {
  return list.all('identifier').map(identifierOf);
}

export function namesOf(list: Syntax): Name[] {
  return list.all('qualifiedName').map(nameOf);
}

function unquote(text: string): string {
  const quote = text[0];
  return quote === '`' || quote === '"' ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}

function constantTextOf(node: Syntax, expression: UnresolvedExpression): string {
  return (
    joinedLiterals(expression) ??
    node.source.constantText?.(expression) ??
    node.fail('NOT_A_CONSTANT_STRING', 'IDENTIFIER takes a constant string that is not null.')
  );
}

function joinedLiterals(expression: UnresolvedExpression): string | undefined {
  if (expression.kind === 'literal') return typeof expression.value === 'string' ? expression.value : undefined;
  if (expression.kind !== 'call' || expression.name.join().toLowerCase() !== 'concat') return undefined;
  const pieces = expression.args.map(joinedLiterals);
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** Fails at the second of two nodes with the same key. */
export function checkDistinct(
  nodes: readonly Syntax[],
  keyOf: (node: Syntax) => string,
  errorClass: string,
  what: string,
): void {
  const seen = new Set<string>();
  for (const node of nodes) {
    const key = keyOf(node);
    if (seen.has(key)) node.fail(errorClass, `${what} ${key} is given twice. Keep one.`);
    seen.add(key);
  }
}
