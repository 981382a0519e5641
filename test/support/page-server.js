import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createServer } from 'vite';
import { aliases } from '../../scripts/aliases.js';
import { root } from '../../scripts/root.js';
import { corpusPlugin } from './corpus-plugin.js';

const blankPage = {
  name: 'blank-page',
  configureServer(server) {
    server.middlewares.use((request, _response, next) => {
      request.url = request.url.replace(/^\/blank\.html/, '/test/support/blank.html');
      next();
    });
  },
};

/** Global set-up of the `page` project: the one dev server that `openPage` loads from. */
export default async function startPageServer(project) {
  // Vite skips its scan when it finds a cache, and then reloads the page on meeting a new dependency.
  const cacheDir = join(root, 'node_modules', `.vite-page-${process.pid}`);
  const server = await createServer({
    configFile: false,
    root,
    cacheDir,
    appType: 'mpa',
    logLevel: 'warn',
    resolve: { alias: aliases },
    plugins: [blankPage, corpusPlugin()],
    optimizeDeps: {
      entries: ['entries/*.ts', '{examples,test}/**/*.html', 'examples/**/*.ts', '!**/*.test.ts'],
    },
    server: { host: '127.0.0.1', port: 0, watch: null, forwardConsole: false },
  });
  await server.listen();
  project.provide('pageServer', server.resolvedUrls.local[0]);
  return async () => {
    await server.close();
    await rm(cacheDir, { recursive: true, force: true });
  };
}
