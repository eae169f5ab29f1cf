// Makes a DataFrame case of each built-in function's example. An argument becomes a column that is passed by its name,
// unless the function takes text there, so that PySpark also confirms which strings are names.
import { builtInFunctions } from '../../dist/codegen/evaluate.js';
import { exampleQuery } from '../../dist/codegen/functions/usage.js';
import { parseStatement } from '../../dist/compiler/parser/index.js';
import { settingsOf } from '../../dist/compiler/settings.js';
import { takesText } from '../../dist/runtime/api/functions/arguments.js';
import * as special from '../../dist/runtime/api/functions/special.js';

const CHANGING = /^(current_|curdate|now|localtimestamp|version|user|session_user|uuid|shuffle|input_file)/;
/** PySpark, unlike Scala, writes their omitted arguments out, which changes the column's name. */
const PADDED = /make_(dt_)?interval$/;

/** Each case is its JavaScript and then Python spellings, since PySpark takes some constants only bare and some only in `lit`. */
export function functionCases() {
  const names = builtInFunctions
    .names()
    .filter((name) => /^\w+$/.test(name) && !(name in special) && !CHANGING.test(name));
  return names
    .filter((name) => !PADDED.test(name))
    .map(caseOf)
    .filter(Boolean);
}

function caseOf(name) {
  const record = builtInFunctions.lookup(name);
  if (!record.example) return undefined;
  const sql = exampleQuery(record.example);
  const { plan } = parseStatement(sql, settingsOf(new Map()));
  const call = plan.kind === 'project' ? callIn(plan.items[0], record) : undefined;
  if (!call || call.withinGroup || call.args.some((arg) => !arg.origin || arg.kind === 'lambda')) return undefined;
  const textOf = ({ origin }) => sql.slice(origin.start, origin.end);
  const args = call.args.map((arg, position) =>
    argumentOf(arg, textOf(arg), position, takesText(record, name, position)),
  );
  const source = plan.child.kind === 'oneRow' ? '' : sql.slice(sql.lastIndexOf(' FROM '));
  const frame = `spark.sql(${JSON.stringify(`SELECT ${args.flatMap((arg) => arg.item ?? []).join(', ') || 1}${source}`)})`;
  const spell = (wrap) => `${frame}.select(F.${name}(${args.map((arg) => arg.code ?? wrap(arg.constant)).join(', ')}))`;
  return [spell(String), spell(String), spell((constant) => `F.lit(${constant})`)];
}

/** The example may wrap the call in others, to show its result. */
function callIn(node, record) {
  if (node.kind === 'call' && builtInFunctions.lookup(node.name[0].toLowerCase()) === record) return node;
  return (node.args ?? [node.child ?? []].flat()).map((child) => callIn(child, record)).find(Boolean);
}

function argumentOf(node, text, position, isText) {
  const kind = node.kind === 'literal' ? node.type.kind : undefined;
  if (position > 0 && (kind === 'int' || kind === 'boolean')) return { constant: String(node.value) };
  if (!isText) return { item: `${text} AS c${position}`, code: `'c${position}'` };
  return kind === 'string' || kind === 'int'
    ? { constant: JSON.stringify(node.value) }
    : { code: `F.expr(${JSON.stringify(text)})` };
}
