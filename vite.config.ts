import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative addresses let any static host serve the page under any path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/page' },
  test: { include: ['{src,wasm}/**/*.test.{ts,tsx}'], testTimeout: 120_000 },
});
