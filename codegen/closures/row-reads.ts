// Which columns a function of a row reads.
import type { Node } from 'estree';
import { type FunctionSyntax, propertyRead } from './syntax.js';

/** Undefined if the row may be used as a whole, as in `{ ...row }`, `row[key]` or `row.method()`. */
export function propertiesRead(syntax: FunctionSyntax): string[] | undefined {
  const { node, parents, firstParameter } = syntax;
  const nodes = [...parents.keys()];
  if (nodes.some((part) => part.type === 'Identifier' && ['arguments', 'eval'].includes(part.name))) return undefined;
  const [parameter] = node.params;
  if (!parameter) return [];
  if (parameter.type === 'ObjectPattern') return destructured(syntax)?.map(([, property]) => property);
  if (parameter.type !== 'Identifier') return undefined;
  const names = firstParameter.map((mention) => {
    const member = parents.get(mention) as Node;
    const use = parents.get(member) as { callee?: Node; tag?: Node };
    return (use.callee ?? use.tag) === member ? undefined : propertyRead(member, mention);
  });
  return names.includes(undefined) ? undefined : (names as string[]);
}

/** The property of the row that a node outside any inner function stands for. */
export function propertyOf(node: Node, syntax: FunctionSyntax): string | undefined {
  if (node.type === 'Identifier') return destructured(syntax)?.find(([variable]) => variable === node.name)?.[1];
  if (node.type !== 'MemberExpression') return undefined;
  return syntax.firstParameter.some((mention) => mention === node.object) ? propertyRead(node, node.object) : undefined;
}

function destructured({ node }: FunctionSyntax): [variable: string | undefined, property: string][] | undefined {
  const [parameter] = node.params;
  if (parameter?.type !== 'ObjectPattern') return undefined;
  const pairs: [string | undefined, string][] = [];
  for (const entry of parameter.properties) {
    if (entry.type !== 'Property' || entry.computed || entry.key.type !== 'Identifier') return undefined;
    pairs.push([entry.value.type === 'Identifier' ? entry.value.name : undefined, entry.key.name]);
  }
  return pairs;
}

/** The expression of a function that does nothing but return it, and assigns to nothing. */
export function returnedExpression({ node: { body, generator, params }, parents }: FunctionSyntax): Node | undefined {
  const changes = (node: Node): boolean =>
    /^(Assignment|Update)Expression$/.test(node.type) ||
    (node.type === 'UnaryExpression' && node.operator === 'delete');
  if (generator || params.length > 1 || [...parents.keys()].some(changes)) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const [statement] = body.body;
  return body.body.length === 1 && statement.type === 'ReturnStatement' ? (statement.argument ?? undefined) : undefined;
}
