// Code is ESTree. A template's text is parsed once, and its holes take nodes and numbers, never text.
import { parse } from 'acorn';
import type {
  Expression,
  ExpressionStatement,
  FunctionDeclaration,
  Identifier,
  Statement,
  WhileStatement,
  BlockStatement,
} from 'estree';

export type Code = Expression;

/** Statements, for a hole that stands where a statement does. */
export interface Statements {
  readonly statements: readonly Statement[];
}

/** A list fills a hole among a call's arguments or an array's elements. */
export type Hole = Code | number | readonly Code[] | Statements;

type Filler = (holes: readonly Hole[]) => unknown;

const fillers = new WeakMap<TemplateStringsArray, Filler>();

/** An expression. */
export function js(text: TemplateStringsArray, ...holes: Hole[]): Code {
  return fill(text, holes, (source) => (parseStatements(`(${source})`)[0] as ExpressionStatement).expression) as Code;
}

export function statements(text: TemplateStringsArray, holes: readonly Hole[]): Statement[] {
  return fill(text, holes, parseStatements) as Statement[];
}

function fill(text: TemplateStringsArray, holes: readonly Hole[], parseSource: (source: string) => unknown): unknown {
  let filler = fillers.get(text);
  if (!filler) {
    const tree = parseSource(text.reduce((source, part, index) => `${source}$${index - 1}${part}`));
    filler = fillerOf(tree) ?? ((): unknown => tree);
    fillers.set(text, filler);
  }
  return filler(holes);
}

/** The function and the loop around the text make `return`, `break` and `continue` legal in it. */
function parseStatements(source: string): Statement[] {
  const wrapper = parse(`function wrapper() { while (true) { ${source} } }`, { ecmaVersion: 2022 })
    .body[0] as unknown as FunctionDeclaration;
  return ((wrapper.body.body[0] as WhileStatement).body as BlockStatement).body;
}

function holeIndex(node: Expression | Statement): number | undefined {
  if (node.type === 'ExpressionStatement') return holeIndex(node.expression);
  return node.type === 'Identifier' && node.name.startsWith('$') ? Number(node.name.slice(1)) : undefined;
}

/** Undefined for a subtree without holes, which all uses of the template share. */
function fillerOf(tree: unknown): Filler | undefined {
  if (typeof tree !== 'object' || tree === null) return undefined;
  if (Array.isArray(tree)) {
    const items = tree.map(fillerOf);
    if (!items.some(Boolean)) return undefined;
    return (holes) => {
      const list: unknown[] = [];
      for (let index = 0; index < items.length; index++) {
        const filled: unknown = items[index]?.(holes) ?? tree[index];
        if (Array.isArray(filled)) for (const node of filled) list.push(node);
        else list.push(filled);
      }
      return list;
    };
  }
  const index = holeIndex(tree as Expression);
  if (index !== undefined) return (holes) => nodesOf(holes[index]);
  const parts = Object.entries(tree)
    .filter(([key]) => key !== 'start' && key !== 'end')
    .map(([key, value]: [string, unknown]) => ({ key, value, filler: fillerOf(value) }));
  if (!parts.some(({ filler }) => filler)) return undefined;
  // Spreading a node, which may have any of many shapes, is slower.
  return (holes) => {
    const copy: Record<string, unknown> = {};
    for (let at = 0; at < parts.length; at++) {
      const { key, value, filler } = parts[at];
      copy[key] = filler ? filler(holes) : value;
    }
    return copy;
  };
}

function nodesOf(hole: Hole): unknown {
  if (typeof hole === 'number') return constant(hole);
  return 'statements' in hole ? hole.statements : hole;
}

export function identifier(name: string): Identifier {
  return { type: 'Identifier', name };
}

/** The one way in which a user's text or number enters code. */
export function constant(value: null | boolean | number | bigint | string): Code {
  if ((typeof value === 'number' || typeof value === 'bigint') && (value < 0 || Object.is(value, -0))) {
    return { type: 'UnaryExpression', operator: '-', prefix: true, argument: constant(-value) };
  }
  if (typeof value === 'number' && !Number.isFinite(value)) return identifier(String(value));
  return typeof value === 'bigint' ? { type: 'Literal', value, bigint: String(value) } : { type: 'Literal', value };
}

export function member(object: Code, name: string): Code {
  return { type: 'MemberExpression', object, property: identifier(name), computed: false, optional: false };
}

export function binary(left: Code, operator: '+' | '-' | '*' | '===' | '<' | '<=' | '>' | '>=', right: Code): Code {
  return { type: 'BinaryExpression', operator, left, right };
}

type Test = Code | undefined;

/** Printing recurses along a chain of operators, so a longer one is halved. */
export const MAX_CHAIN_LENGTH = 64;

/** Joins the tests that are present. Undefined when none is. */
function chain(operator: '&&' | '||', tests: readonly Test[]): Test {
  const half = tests.length >> 1;
  const parts =
    tests.length > MAX_CHAIN_LENGTH
      ? [chain(operator, tests.slice(0, half)), chain(operator, tests.slice(half))]
      : tests;
  return parts.reduce(
    (left, right) => (left && right ? { type: 'LogicalExpression', operator, left, right } : (left ?? right)),
    undefined,
  );
}

export function all(...tests: Test[]): Test {
  return chain('&&', tests);
}

export function any(...tests: Test[]): Test {
  return chain('||', tests);
}

export function not(test: Code): Code {
  if (test.type === 'UnaryExpression' && test.operator === '!') return test.argument;
  if (test.type === 'BinaryExpression' && test.operator === '===') return { ...test, operator: '!==' };
  return test.type === 'Literal' ? constant(!test.value) : js`!${test}`;
}
