// What the package offers, read from the build.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as firesteel from 'firesteel';
import { KNOWN_SETTINGS } from '../../dist/runtime/api/session/known-settings.js';
import { OPTIONS as SQL_FLAGS } from '../../dist/runtime/cli/options.js';
import { OPTIONS as SERVE_FLAGS } from '../../dist/runtime/cli/serve.js';
import { ROOT } from '../tools/fixtures.js';

const DECLARATIONS = readFileSync(join(ROOT, 'dist/bundle/index.d.ts'), 'utf8');
const OWNER = /^declare (?:class (\w+)[^]*?|const (\w+): [^\n]*)\{\n([^]*?)^\}/gm;
const MEMBER = /^ {4}(?:(?:static|readonly|get|protected) )*(\w+)[?(<: ]/gm;
const OPTIONS =
  /^interface (\w+Options|Aggregator|OptimizerRule|DataSourceProvider|Source\w+|CompiledQuery|UserDefinedFunction)\b.*\{\n([^]*?)^\}/gm;

const sorted = (names) => [...new Set(names)].sort();
const membersIn = (body) =>
  sorted([...body.matchAll(MEMBER)].map(([, name]) => name)).filter((name) => name !== 'constructor');

function exportedTypes() {
  const items = [...DECLARATIONS.matchAll(/^export (?:type )?\{ (.*) \};$/gm)].flatMap(([, list]) => list.split(', '));
  return sorted(items.map((item) => item.split(' ').at(-1))).filter((name) => !(name in firesteel));
}

function flagsOf(options) {
  return sorted(Object.entries(options).flatMap(([name, { short }]) => [`--${name}`, ...(short ? [`-${short}`] : [])]));
}

export const DECLARED = {
  'Entry points': Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports),
  Values: sorted(Object.keys(firesteel)),
  Types: exportedTypes(),
  ...Object.fromEntries(
    [...DECLARATIONS.matchAll(OWNER)].map(([, type, value, body]) => [type ?? value, membersIn(body)]),
  ),
  ...Object.fromEntries([...DECLARATIONS.matchAll(OPTIONS)].map(([, name, body]) => [name, membersIn(body)])),
  functions: sorted(Object.keys(firesteel.functions)),
  Settings: sorted([...KNOWN_SETTINGS.keys()].filter((key) => key.startsWith('firesteel.'))),
  'firesteel sql': flagsOf(SQL_FLAGS),
  'firesteel serve': flagsOf(SERVE_FLAGS),
};
