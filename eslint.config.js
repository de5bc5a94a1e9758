import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const electron = {
  group: ['electron', 'electron/*'],
  message: 'Only hosts/electron and preload use Electron.',
};
const node = { group: ['node:*'], message: 'This layer does no I/O.' };
const renderer = { group: ['**/renderer/**'], message: 'Imports point inward.' };
const forbid = (files, patterns) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default ts.config(
  { ignores: ['out', 'dist', '.venv', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**/*.{ts,svelte}'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(
    ['src/core/**'],
    [electron, node, renderer, { group: ['**/main/**'], message: 'Imports point inward.' }],
  ),
  forbid(
    ['src/main/**'],
    [electron, renderer, { group: ['**/hosts/**'], message: 'Hosts adapt the API, not the reverse.' }],
  ),
  forbid(['src/main/hosts/**'], [electron, renderer]),
  forbid(['src/main/hosts/electron/**'], [renderer]),
  forbid(
    ['src/renderer/**'],
    [
      electron,
      node,
      { group: ['**/main/**'], allowTypeImports: true, message: 'Call the contract instead.' },
    ],
  ),
);
