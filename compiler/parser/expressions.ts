import { type Origin, unsupported } from '../errors.js';
import type { UnresolvedCall, UnresolvedExpression, UnresolvedSortOrder } from '../plan/unresolved-expression.js';
import { STRING } from '../types/data-type.js';
import { dataTypeOf } from './data-types.js';
import { literalAt } from './literals.js';
import { identifierOf, identifiersOf, nameOf } from './names.js';
import { numberLiteral } from './numbers.js';
import { applyPredicate } from './predicates.js';
import { primaryOf } from './primaries.js';
import { spanning, type Syntax } from './syntax.js';

/** From the loosest to the tightest. */
const OPERATOR_LEVELS = ['= <> < <= > >= <=>', '|', '^', '&', '<< >> >>>', '+ - ||', '* / % DIV'];
const PRECEDENCE: Readonly<Record<string, number>> = Object.fromEntries(
  OPERATOR_LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level])),
);
const OPERATOR_FUNCTIONS: Readonly<Record<string, string>> = { '||': 'concat', DIV: 'div' };
const SIGN_FUNCTIONS: Readonly<Record<string, string>> = { '-': 'unary_minus', '+': 'positive', '~': '~' };

export function builtInCall(name: string, args: readonly UnresolvedExpression[], origin: Origin): UnresolvedCall {
  return { kind: 'call', name: [name], args, builtIn: true, origin };
}

export function logical(kind: 'and' | 'or', args: UnresolvedExpression[], origin: Origin): UnresolvedExpression {
  return args.length === 1 ? args[0] : { kind, args, origin };
}

export function expressionOf({ first: node }: Syntax): UnresolvedExpression {
  if (node.rule === 'expression_constant') return primaryOf(node.first);
  if (node.children.length === 1) return conditionOf(node.first);
  const alternatives: Syntax[][] = [[]];
  for (const child of node.children) {
    if (child.rule === 'OR') alternatives.push([]);
    else if (child.rule !== 'AND') alternatives[alternatives.length - 1].push(child);
  }
  const conjunctions = alternatives.map((conditions) =>
    logical(
      'and',
      conditions.map(conditionOf),
      spanning(conditions[0].origin, conditions[conditions.length - 1].origin),
    ),
  );
  return logical('or', conjunctions, node.origin);
}

/** The expressions directly in a node, or in its list of them. */
export function expressionsIn(node: Syntax): UnresolvedExpression[] {
  return (node.find('expressions') ?? node).all('expression').map(expressionOf);
}

function conditionOf(node: Syntax): UnresolvedExpression {
  const value = valueOf(node.get('value'));
  let result = node.last.rule === 'predicate' ? applyPredicate(value, node.last, node.origin) : value;
  for (let index = 0; node.children[index].rule !== 'value'; index++)
    result = builtInCall('not', [result], node.origin);
  return result;
}

/** Nests a flat list of operands and operators by precedence. */
export function valueOf({ children }: Syntax): UnresolvedExpression {
  let next = 0;
  const climb = (loosest: number): UnresolvedExpression => {
    const first = children[next++];
    let left = operandOf(first);
    while (next < children.length && PRECEDENCE[children[next].rule] >= loosest) {
      const operator = children[next++].rule;
      const right = climb(PRECEDENCE[operator] + 1);
      left = binary(operator, [left, right], spanning(first.origin, children[next - 1].origin));
    }
    return left;
  };
  return climb(0);
}

function binary(operator: string, args: readonly UnresolvedExpression[], origin: Origin): UnresolvedExpression {
  if (operator === '<>') return builtInCall('not', [builtInCall('=', args, origin)], origin);
  return builtInCall(OPERATOR_FUNCTIONS[operator] ?? operator, args, origin);
}

export function operandOf(node: Syntax): UnresolvedExpression {
  const { children } = node;
  if (children.length === 1) return primaryOf(node.first);
  const position = children.findIndex((child) => !(child.rule in SIGN_FUNCTIONS));
  const primary = children[position];
  const isNegativeNumber = primary.rule === '<number>' && children[position - 1]?.rule === '-';
  const suffixed = children
    .slice(position + 1)
    .reduce(
      (child, suffix) => applySuffix(child, suffix.first, spanning(primary.origin, suffix.origin)),
      isNegativeNumber ? numberLiteral(primary, true) : primaryOf(primary),
    );
  return children
    .slice(0, isNegativeNumber ? position - 1 : position)
    .reduceRight((child, sign) => builtInCall(SIGN_FUNCTIONS[sign.rule], [child], node.origin), suffixed);
}

function applySuffix(child: UnresolvedExpression, suffix: Syntax, origin: Origin): UnresolvedExpression {
  switch (suffix.rule) {
    case 'suffix_field':
      return child.kind === 'name'
        ? { kind: 'name', parts: [...child.parts, ...nameOf(suffix.last)], origin }
        : extractFields(child, suffix.last);
    case 'suffix_subscript':
      return { kind: 'extract', child, key: valueOf(suffix.get('value')), origin };
    case 'suffix_cast':
      return { kind: 'cast', child, type: dataTypeOf(suffix.last), try: false, origin };
    default:
      return unsupported(suffix.rule === 'collation' ? 'collations' : 'paths into VARIANT values', suffix.origin);
  }
}

export function extractFields(parent: UnresolvedExpression, identifier: Syntax): UnresolvedExpression {
  const { origin } = identifier;
  return nameOf(identifier).reduce(
    (child, field) => ({ kind: 'extract', child, key: literalAt(identifier, field, STRING), origin }),
    parent,
  );
}

/** An expression with its alias, if it has one. */
export function itemOf(node: Syntax): UnresolvedExpression {
  const child = expressionOf(node.first);
  const alias = node.find('alias')?.first.last;
  if (!alias) return child;
  const names = alias.rule === 'identifierList' ? identifiersOf(alias) : [identifierOf(alias)];
  return { kind: 'alias', child, names, origin: node.origin };
}

export function itemsIn(owner: Syntax): UnresolvedExpression[] {
  return owner.find('items')?.all('item').map(itemOf) ?? [];
}

export function sortOrdersOf(clause: Syntax): UnresolvedSortOrder[] {
  return clause.all('sortItem').map((item) => {
    const ascending = !item.has('DESC');
    const nullsFirst = item.has('NULLS') ? item.has('FIRST') : ascending;
    return { expression: expressionOf(item.first), ascending, nullsFirst };
  });
}

/** `(a, b)` as its values, and anything else as a row of one. */
export function valuesOfRow(row: UnresolvedExpression): readonly UnresolvedExpression[] {
  return row.kind === 'struct' ? row.items.map((item) => (item.kind === 'alias' ? item.child : item)) : [row];
}
