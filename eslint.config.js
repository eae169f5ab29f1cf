import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports run one way: runtime, then codegen, then compiler. */
const forbidImports = (folder, patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default typescript.config(
  { ignores: ['dist', '.peers', 'runtime/connect/protocol/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Generated code is added to a block by a tagged template.
      '@typescript-eslint/no-unused-expressions': ['error', { allowTaggedTemplates: true }],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // AssemblyScript's literals have all 64 bits.
  { files: ['runtime/sources/assembly/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
  forbidImports('compiler', ['**/codegen/**', '**/runtime/**', 'node:fs*', 'node:worker_threads']),
  forbidImports('codegen', ['**/runtime/**']),
);
