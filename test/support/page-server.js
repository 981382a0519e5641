import { mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { aliases } from '../../scripts/aliases.js';
import { root } from '../../scripts/root.js';
import { corpusPlugin } from './corpus-plugin.js';

const BLANK = 'test/support/blank.html';

/**
 * Global set-up of the `page` project: the one server that `openPage` loads from. The pages are bundled first,
 * as every test starts with an empty cache, and fetching each module by itself would take most of its time.
 */
export default async function startPageServer(project) {
  const outDir = await mkdtemp(join(tmpdir(), 'microvis-pages-'));
  const input = [BLANK, 'examples/index.html'].map((page) => join(root, page));
  const config = {
    configFile: false,
    root,
    appType: 'mpa',
    logLevel: 'error',
    resolve: { alias: aliases },
    plugins: [corpusPlugin()],
    build: { outDir, minify: false, reportCompressedSize: false, rolldownOptions: { input } },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  await rename(join(outDir, BLANK), join(outDir, 'blank.html'));
  const server = await preview(config);
  project.provide('pageServer', server.resolvedUrls.local[0]);
  return async () => {
    await server.close();
    await rm(outDir, { recursive: true, force: true });
  };
}
