import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.js';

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
  {
    files: ['{compiler,codegen,runtime}/**/*.{ts,cts,tsx}'],
    plugins: { firesteel: { rules: { 'import-direction': importDirection } } },
    rules: { 'firesteel/import-direction': 'error' },
  },
);
