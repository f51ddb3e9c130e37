import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import vuetify from 'vite-plugin-vuetify';

// The page runs under a content security policy with no inline script and no eval, so nothing is inlined.
export default defineConfig({
  root: `${import.meta.dirname}/src-renderer`,
  base: './',
  publicDir: false,
  plugins: [vue(), vuetify()],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'es2023',
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
  },
});
