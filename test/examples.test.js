// Runs what the README and the docs show. docs/testing.md says which blocks count.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COMMAND, folderWith, ROOT, run, runModule } from './tools/fixtures.js';

const BLOCK = /^```(\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?/gms;
const FIRESTEEL_COMMAND = /^(?:npx )?firesteel /gm;

/** A page's JavaScript blocks are one program, and its SQL blocks one script. Each command stands alone. */
function examplesOf(page) {
  const blocks = [...page.matchAll(BLOCK)].map(([, language, code, output]) => ({ language, code, output }));
  const joined = (language) => {
    const parts = blocks.filter((block) => block.language === language);
    const outputs = parts.flatMap(({ output }) => output ?? []);
    return parts.length === 0 ? [] : [{ language, code: parts.map(({ code }) => code).join('\n'), outputs }];
  };
  const commands = blocks
    .filter(({ language, code }) => language === 'sh' && code.search(FIRESTEEL_COMMAND) === 0)
    .map(({ output, ...block }) => ({ ...block, outputs: output ? [output] : [] }));
  return [...joined('js'), ...joined('sql'), ...commands];
}

/** Examples may write files, so they run in a folder that has only the package and the sample files. */
function workplace(t) {
  const cwd = folderWith(t);
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/firesteel'), 'junction');
  return { cwd, env: { ...process.env, NODE: process.execPath, COMMAND } };
}

const RUNNERS = {
  js: runModule,
  sql: (input, options) => run(process.execPath, [COMMAND, 'sql'], { ...options, input }),
  sh: (code, options) => run('sh', ['-ec', code.replace(FIRESTEEL_COMMAND, () => '"$NODE" "$COMMAND" ')], options),
};

const pages = [...readdirSync(ROOT), ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
for (const page of pages.filter((name) => name.endsWith('.md'))) {
  for (const [index, { language, code, outputs }] of examplesOf(readFileSync(join(ROOT, page), 'utf8')).entries()) {
    test(`${page}, example ${index + 1} (${language})`, (t) => {
      const { status, stdout, stderr } = RUNNERS[language](code, workplace(t));
      assert.equal(status, 0, stderr);
      for (const output of outputs)
        assert.ok(stdout.includes(output), `The page shows:\n${output}\nIt printed:\n${stdout}`);
    });
  }
}

test('npm start shows the code, the plan and the result', () => {
  const { status, stdout, stderr } = run(process.execPath, ['examples/start.js']);
  assert.equal(status, 0, stderr);
  assert.match(
    stdout,
    /function .*== Physical Plan ==.*\| shelter\| {5}2\| 177\.00\|\n\| kitchen\| {5}3\| 123\.45\|\n\| {4}fire\| {5}4\| 111\.50\|/s,
  );
});
