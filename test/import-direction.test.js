// The linter's check of imports, as the project configures it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from './tools/fixtures.js';

const ALLOWED = [
  ['codegen/a.ts', "import '../compiler/errors.js';"],
  ['runtime/kernels/a.ts', "import '../columns/builder.js'; import 'node:fs';"],
  ['runtime/api/a.ts', "await import('../ui/index.js'); export type { WebPage } from '../ui/index.js';"],
  ['runtime/thrift/a.ts', "import '../api/index.js'; import '../serving/index.js';"],
  ['runtime/cli/a.ts', "import '../serving/index.js';"],
];

const REFUSED = [
  ['compiler/a.ts', "import '../codegen/link.js';", /codegen lies above/],
  ['compiler/a.ts', "await import('node:fs/promises');", /no I\/O/],
  ['codegen/a.ts', "await import('../runtime/columns/builder.js');", /runtime lies above/],
  ['codegen/a.ts', 'await import(`../runtime/sources/${name}.js`);', /runtime lies above/],
  ['codegen/a.ts', "type A = import('../runtime/api/index.js').Row;", /runtime\/api lies above/],
  ['runtime/sources/a.ts', "import type { Row } from '../api/index.js';", /runtime\/api lies above/],
  ['runtime/start/a.cts', "import api = require('../api/index.js');", /runtime\/api lies above/],
  ['runtime/scheduler/a.ts', "await import('../ui/index.js');", /runtime\/ui lies above/],
  ['runtime/api/a.ts', "export * from '../ui/index.js';", /only when it is used/],
  ['runtime/thrift/a.ts', "import '../connect/server/index.js';", /only when it is used/],
  ['runtime/ui/a.ts', "await import('../cli/main.js');", /the command line/],
  ['runtime/api/a.ts', "import '../../benchmarks/operators.js';", /not part of the package/],
];

const linter = new ESLint({ cwd: ROOT });

async function complaintsAbout(filePath, code) {
  const [{ messages }] = await linter.lintText(code, { filePath });
  const relevant = messages.filter(({ ruleId, fatal }) => fatal || ruleId === 'firesteel/import-direction');
  return relevant.map(({ message }) => message).join('\n');
}

test('imports that run downward pass', async () => {
  for (const [file, code] of ALLOWED) assert.equal(await complaintsAbout(file, code), '', `${file}: ${code}`);
});

test('imports that run upward, or load a front door early, are refused', async () => {
  for (const [file, code, complaint] of REFUSED)
    assert.match(await complaintsAbout(file, code), complaint, `${file}: ${code}`);
});
