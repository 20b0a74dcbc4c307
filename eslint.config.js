import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const HOST_GLOBALS = [
  ...['window', 'self', 'document', 'navigator', 'location', 'localStorage', 'indexedDB'],
  ...['fetch', 'XMLHttpRequest', 'WebSocket', 'Worker', 'postMessage', 'DOMParser'],
  ...['process', 'Buffer', 'require', 'global', '__dirname', '__filename'],
];

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // The engine runs in a worker and under Node alike.
    files: ['src/**'],
    ignores: ['src/{worker,ui,cli}/**', '**/*.test.ts', '**/testing/**'],
    rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] },
  },
  {
    files: ['**/*.test.{ts,tsx}', '**/testing/**', 'e2e/**', '*.js'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
