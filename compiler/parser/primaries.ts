import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import { booleanSetting } from '../settings.js';
import { BOOLEAN, NULL, STRING } from '../types/data-type.js';
import { callOf } from './calls.js';
import { dataTypeOf } from './data-types.js';
import { builtInCall, expressionOf, expressionsIn, extractFields, itemsIn, valueOf } from './expressions.js';
import { intervalLiteral, literalAt, stringLiteral, typedLiteral } from './literals.js';
import { identifierOf, identifiersOf, nameOf, namesOf } from './names.js';
import { numberLiteral } from './numbers.js';
import { subqueryOf } from './queries.js';
import type { Source, Syntax } from './syntax.js';

type Builder = (node: Syntax) => UnresolvedExpression;

// The modules of the builders import each other, so a function of another one is named only inside an arrow.
const BUILDERS: Readonly<Record<string, Builder>> = {
  primary: (node) => primaryOf(node.first),
  column: columnOf,
  qualifiedName: qualifiedColumnOf,
  '<number>': (node) => numberLiteral(node),
  '<string>': (node) => stringLiteral(node),
  string: (node) => stringLiteral(node),
  NULL: (node) => literalAt(node, null, NULL),
  TRUE: (node) => literalAt(node, true, BOOLEAN),
  FALSE: (node) => literalAt(node, false, BOOLEAN),
  typedLiteral: (node) => typedLiteral(node),
  interval: (node) => intervalLiteral(node),
  call: (node) => callOf(node),
  '?': positionalParameterOf,
  namedParameter: namedParameterOf,
  parenthesized: parenthesizedOf,
  case: caseOf,
  subquery: (node) => ({ kind: 'subquery', mode: 'scalar', plan: subqueryOf(node), values: [], origin: node.origin }),
  exists: (node) => ({
    kind: 'subquery',
    mode: 'exists',
    plan: subqueryOf(node.last),
    values: [],
    origin: node.origin,
  }),
  struct: (node) => ({ kind: 'struct', items: itemsIn(node), origin: node.origin }),
  lambda: (node) => ({
    kind: 'lambda',
    parameters: identifiersOf(node.find('identifierList') ?? node),
    body: expressionOf(node.last),
    origin: node.origin,
  }),
  star: (node) => ({
    kind: 'star',
    qualifier: node.maybe('qualifiedName', nameOf) ?? [],
    except: node.maybe('nameList', namesOf),
    origin: node.origin,
  }),
  cast: (node) => ({
    kind: 'cast',
    child: expressionOf(node.get('expression')),
    type: dataTypeOf(node.get('dataType')),
    try: node.has('TRY_CAST'),
    origin: node.origin,
  }),
  extract: (node) => {
    const field = node.get('identifier');
    return builtInCall(
      'extract',
      [literalAt(field, identifierOf(field), STRING), valueOf(node.get('value'))],
      node.origin,
    );
  },
  substring: (node) => callOnValues('substring', node),
  position: (node) => callOnValues('locate', node),
  overlay: (node) => callOnValues('overlay', node),
  trim: (node) => callOnValues(node.has('LEADING') ? 'ltrim' : node.has('TRAILING') ? 'rtrim' : 'trim', node),
};

export function primaryOf(node: Syntax): UnresolvedExpression {
  return BUILDERS[node.rule](node);
}

function callOnValues(name: string, node: Syntax): UnresolvedExpression {
  return builtInCall(name, node.all('value').map(valueOf), node.origin);
}

function columnOf(node: Syntax): UnresolvedExpression {
  const parts = nameOf(node);
  const { origin } = node;
  if (!isColumnPattern(node)) return { kind: 'name', parts, origin };
  return { kind: 'columnPattern', qualifier: parts.slice(0, -1), pattern: parts[parts.length - 1], origin };
}

function isColumnPattern(node: Syntax): boolean {
  return (
    booleanSetting(node.source.settings, 'spark.sql.parser.quotedRegexColumnNames', false) &&
    node.last.text.startsWith('`') &&
    [...node.ancestors()].some(({ rule }) => rule === 'items')
  );
}

/** `IDENTIFIER(...)` is a whole column name, so what follows it are fields. */
function qualifiedColumnOf(node: Syntax): UnresolvedExpression {
  if (!node.first.has('identifierClause')) return columnOf(node);
  return node.all('identifier').slice(1).reduce(extractFields, columnOf(node.first));
}

function parenthesizedOf(node: Syntax): UnresolvedExpression {
  const items = itemsIn(node);
  if (items.length > 1) return { kind: 'struct', items, isRow: true, origin: node.origin };
  const alias = node.get('items').first.find('alias');
  return alias ? alias.fail('PARSE_SYNTAX_ERROR', `Unexpected ${alias.text}. Expected ')' or an operator.`) : items[0];
}

function caseOf(node: Syntax): UnresolvedExpression {
  const subject = node.maybe('expression', expressionOf);
  const branches = node.all('when').map((branch) => {
    const [when, then] = expressionsIn(branch);
    return { when: subject ? builtInCall('=', [subject, when], branch.origin) : when, then };
  });
  const otherwise = node.maybe('else', (clause) => expressionOf(clause.last));
  return { kind: 'case', branches, otherwise, origin: node.origin };
}

const markerPositions = new WeakMap<Source, ReadonlyMap<number, number>>();

/** For each token that is a `?`, how many stand before it. */
function positionsOfMarkers(source: Source): ReadonlyMap<number, number> {
  let positions = markerPositions.get(source);
  if (!positions) {
    const markers = source.tokens.flatMap(({ type }, index) => (type === '?' ? [index] : []));
    positions = new Map(markers.map((index, position) => [index, position]));
    markerPositions.set(source, positions);
  }
  return positions;
}

function positionalParameterOf(node: Syntax): UnresolvedExpression {
  const name = String(positionsOfMarkers(node.source).get(node.from));
  return { kind: 'parameter', name, positional: true, origin: node.origin };
}

function namedParameterOf(node: Syntax): UnresolvedExpression {
  if (positionsOfMarkers(node.source).size > 0) {
    node.fail('INVALID_QUERY_MIXED_QUERY_PARAMETERS', 'A statement takes either named parameters or ?, not both.');
  }
  return { kind: 'parameter', name: identifierOf(node.last), positional: false, origin: node.origin };
}
