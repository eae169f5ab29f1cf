import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { DECLARATIONS_FILE, functionDeclarations } from '../tools/function-declarations.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test('row types flow through transformations, and a misspelt field does not compile', () => {
  const file = pathOf('typed-use.ts');
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    paths: { firesteel: [pathOf('../../runtime/api/index.ts')] },
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file)).map((problem) => {
    const { line } = problem.file.getLineAndCharacterOfPosition(problem.start);
    return `Line ${line + 1}: ${ts.flattenDiagnosticMessageText(problem.messageText, ' ')}`;
  });
  assert.deepEqual(problems, []);
});

test('the declarations of `functions` are current', async () => {
  assert.ok(readFileSync(DECLARATIONS_FILE, 'utf8') === (await functionDeclarations()), 'Run: npm run docs:functions');
});
