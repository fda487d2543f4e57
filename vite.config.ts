import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Nothing inline, and no other host. It is in the page itself, because a static host sends no headers of ours. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  ...['style', 'font', 'img', 'worker', 'manifest', 'connect'].map((kind) => `${kind}-src 'self'`),
  'media-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  // The dev server injects scripts and styles of its own.
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

const offline = VitePWA({
  // apps/web/src/offline registers the service worker, and decides when an update may take over.
  injectRegister: false,
  registerType: 'prompt',
  includeManifestIcons: false,
  manifest: {
    name: 'Earshot',
    short_name: 'Earshot',
    description: 'Listens to a scanner, or reads a recording, and says what was sent.',
    theme_color: '#11161c',
    background_color: '#0a0d11',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,wasm,woff2,svg,png,txt}'],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

/** V8 folds a `const` into the code that uses it; with a `var`, the decoders' hot loops allocate. */
const rolldownOptions = {
  optimization: { inlineConst: { mode: 'all', pass: 3 } },
  output: { topLevelVar: false },
} as const;

export default defineConfig({
  root: fileURLToPath(new URL('apps/web', import.meta.url)),
  // Relative addresses let one build run from any host and sub-path.
  base: './',
  plugins: [react(), contentSecurityPolicy, offline],
  worker: { format: 'es', rolldownOptions },
  // Unlisted, workers are found late, and a cold dev server reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/**/*.{worker,worklet}.ts'] },
  build: { outDir: '../../dist/web', emptyOutDir: true, target: 'es2023', assetsInlineLimit: 0, rolldownOptions },
});
