import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

/** These hold code under the LGPL, so each stays a file of its own, which a user can replace. */
const REPLACEABLE = ['mpg123-decoder', 'codec-parser'];

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: '../../dist/cli',
    emptyOutDir: true,
    rolldownOptions: {
      input: { main: 'src/main.ts', library: 'src/library.ts', 'decode-worker': 'src/decode/worker.ts' },
      preserveEntrySignatures: 'allow-extension',
      optimization: { inlineConst: { mode: 'all', pass: 3 } },
      output: {
        // V8 folds a `const` into the code that uses it; a `var` it must load and check each time.
        topLevelVar: false,
        // All in one folder, so that any module finds the worker and the page by the same relative path.
        chunkFileNames: '[name].js',
        codeSplitting: {
          includeDependenciesRecursively: false,
          groups: [
            ...REPLACEABLE.map((name) => ({ name, test: new RegExp(`node_modules[\\\\/]${name}[\\\\/]`) })),
            // One file starts sooner than twenty.
            { name: 'core', tags: ['$initial'], test: (id) => !/src\/(main|library|decode\/worker)\.ts$/.test(id) },
          ],
        },
      },
    },
  },
});
