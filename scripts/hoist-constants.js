// To run modules lazily, esbuild turns each top-level `const` into a `var` that the module assigns. V8 must then load
// and test it at every use, where it would fold a `const` into the machine code. This undoes that for plain numbers.
import { parse } from 'acorn';

const NUMBER_PROPERTIES = /^(?:Number|Math)\.[A-Z_\d]+$/;

/** `text` is the bundle, whose only statement assigns a function that holds all modules. */
export function withHoistedConstants(text) {
  const { body } = parse(text, { ecmaVersion: 'latest' }).body[0].expression.right.body;
  const sourceOf = (node) => text.slice(node.start, node.end);
  const constants = new Map();
  const isConstant = (node) =>
    (node.type === 'Literal' && typeof node.value === 'number') ||
    (node.type === 'Identifier' && constants.has(node.name)) ||
    (node.type === 'MemberExpression' && NUMBER_PROPERTIES.test(sourceOf(node))) ||
    (node.type === 'UnaryExpression' && isConstant(node.argument)) ||
    (node.type === 'BinaryExpression' && isConstant(node.left) && isConstant(node.right));

  const edits = [];
  for (const statement of body.flatMap(statementsOfModule)) {
    const { type, left, right } = statement.expression ?? {};
    // Only constants have names in capitals.
    if (type !== 'AssignmentExpression' || !/^[A-Z][A-Z_\d]+$/.test(left.name ?? '') || !isConstant(right)) continue;
    constants.set(left.name, sourceOf(statement));
    edits.push([statement, '']);
  }
  for (const statement of body.filter(({ kind }) => kind === 'var')) {
    const names = statement.declarations.map(({ id }) => id.name).filter((name) => constants.has(name));
    const others = statement.declarations.filter(({ id }) => !constants.has(id.name)).map(sourceOf);
    if (names.length > 0) edits.push([statement, others.length > 0 ? `var ${others.join(', ')};` : '']);
  }
  const { start } = body.find(({ directive }) => directive === undefined);
  edits.push([{ start, end: start }, Array.from(constants.values(), (line) => `const ${line}\n`).join('')]);
  return edited(text, edits);
}

/** The top level of a module is the body of the method in `var init = __esm({ load() {} })`. */
function statementsOfModule({ declarations }) {
  const call = declarations?.[0].init;
  return call?.callee?.name === '__esm' ? call.arguments[0].properties[0].value.body.body : [];
}

function edited(text, edits) {
  const pieces = [];
  let done = 0;
  for (const [{ start, end }, replacement] of edits.toSorted(([one], [other]) => one.start - other.start)) {
    pieces.push(text.slice(done, start), replacement);
    done = end;
  }
  return pieces.join('') + text.slice(done);
}
