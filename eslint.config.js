import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{assembly,bindings,cli,bench,web}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Imports run one way, and only bindings/node may use Node's modules.
    files: ['bindings/**/*.ts'],
    ignores: ['bindings/node/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*', '**/node/*', '**/cli/*', '**/web/*'] }] },
  },
);
