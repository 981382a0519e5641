import { defineConfig } from 'vite';
import { aliases } from '../scripts/aliases.js';
import { root } from '../scripts/root.js';
import { corpusPlugin } from '../test/support/corpus-plugin.js';

export default defineConfig({
  root: `${root}/examples`,
  appType: 'mpa',
  plugins: [corpusPlugin()],
  resolve: { alias: aliases },
  optimizeDeps: { entries: ['**/*.{html,ts}', '../entries/*.ts', '!**/*.test.ts'] },
  server: { host: '127.0.0.1' },
});
