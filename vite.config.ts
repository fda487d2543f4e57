import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('apps/web', import.meta.url)),
  // Relative addresses let one build run from any host and sub-path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  // Unlisted, workers are found late, and a cold dev server reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/**/*.{worker,worklet}.ts'] },
  build: { outDir: '../../dist/web', emptyOutDir: true, target: 'es2023', assetsInlineLimit: 0 },
});
