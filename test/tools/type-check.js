// Checks TypeScript text against the package's sources.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './fixtures.js';

const OPTIONS = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  paths: { firesteel: [join(ROOT, 'runtime/api/index.ts')] },
};

/** `files` gives each text by a path in the project, at which no file need lie. */
export function typeProblems(files) {
  const texts = new Map(Object.entries(files).map(([path, text]) => [join(ROOT, path), text]));
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => texts.get(join(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  return [...texts.keys()]
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((problem) => ts.formatDiagnostic(problem, host));
}
