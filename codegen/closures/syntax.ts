// Reads a function's source text.
import { createRequire } from 'node:module';
import { parse } from 'acorn';
import type * as EslintScope from 'eslint-scope';
import type { Function as FunctionNode, Identifier, Node, Program } from 'estree';

export type AnyFunction = (...args: never[]) => unknown;

export interface FunctionSyntax {
  readonly node: FunctionNode;
  /** An expression that gives the function. */
  readonly expression: string;
  /** Every node of the function, with its parent. */
  readonly parents: ReadonlyMap<Node, Node>;
  /** Each mention of a name that the function does not declare. */
  readonly free: readonly Identifier[];
  /** Each mention of the first parameter, where that is a plain name. */
  readonly firstParameter: readonly Identifier[];
}

/** Undefined for a native or bound function, and for one that is valid only in sloppy mode. */
export function syntaxOf(body: AnyFunction): FunctionSyntax | undefined {
  const text = Function.prototype.toString.call(body);
  // A method's text is valid only inside an object.
  return read(`(${text})`) ?? read(`({ ${text} })`, (object) => `({}).constructor.values(${object})[0]`);
}

function read(text: string, unwrap = (expression: string): string => expression): FunctionSyntax | undefined {
  const program = parseStrictly(text);
  if (!program) return undefined;
  const parents = parentsUnder(program, new Map());
  const node = [...parents.keys()].find(({ type }) => type.endsWith('FunctionExpression')) as FunctionNode | undefined;
  if (!node) return undefined;
  const { analyze } = createRequire(import.meta.url)('eslint-scope') as typeof EslintScope;
  const scopes = analyze(program, { ecmaVersion: 2022, sourceType: 'module', ignoreEval: true });
  const variables = scopes.getDeclaredVariables(node);
  const mentionsOf = (name: Node | null | undefined): Identifier[] =>
    variables
      .filter(({ identifiers }) => identifiers.includes(name as Identifier))
      .flatMap(({ references }) => references.map(({ identifier }) => identifier as Identifier));
  const isCalled = (name: Identifier): boolean => (parents.get(name) as { callee?: Node }).callee === name;
  const outer = (scopes.globalScope?.through ?? []).map(({ identifier }) => identifier as Identifier);
  // A copy of the function can call itself, but lacks the properties that the original was given.
  const own = mentionsOf('id' in node ? node.id : undefined).filter((name) => !isCalled(name));
  return {
    node,
    expression: unwrap(text),
    parents,
    free: [...outer, ...own],
    firstParameter: mentionsOf(node.params[0]),
  };
}

function parseStrictly(text: string): Program | undefined {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module', ranges: true }) as unknown as Program;
  } catch {
    return undefined;
  }
}

function parentsUnder(parent: Node, parents: Map<Node, Node>): Map<Node, Node> {
  for (const child of Object.values(parent).flat() as (Node | null)[]) {
    if (typeof child?.type === 'string') parentsUnder(child, parents.set(child, parent));
  }
  return parents;
}

/** The `b` of `a.b` or `a['b']`, where `object` is the `a`. */
export function propertyRead(parent: Node | undefined, object: Node): string | undefined {
  if (parent?.type !== 'MemberExpression' || parent.object !== object) return undefined;
  const { property, computed } = parent;
  if (!computed) return property.type === 'Identifier' ? property.name : undefined;
  return property.type === 'Literal' && typeof property.value === 'string' ? property.value : undefined;
}
