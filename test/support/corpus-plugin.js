import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const repository = fileURLToPath(new URL('../..', import.meta.url));
const MODULE = 'virtual:corpus';

/** A Vite plugin that serves the test corpus at `/corpus/…`, and gives `corpus.ts` its manifest. */
export function corpusPlugin() {
  const folder = resolve(repository, process.env.MICROVIS_CORPUS || '../shared/corpus');

  async function serve(request, response) {
    try {
      const file = join(folder, decodeURIComponent(request.url.split('?')[0]));
      if (!file.startsWith(folder + sep)) throw new Error('outside the corpus');
      const bytes = await readFile(file);
      const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
      const start = Number(first ?? 0);
      const part = bytes.subarray(start, last ? Number(last) + 1 : undefined);
      const headers = { 'Content-Type': 'application/octet-stream', 'Content-Length': part.length };
      if (first && part.length === 0) return response.writeHead(416).end();
      if (first) headers['Content-Range'] = `bytes ${start}-${start + part.length - 1}/${bytes.length}`;
      response.writeHead(first ? 206 : 200, headers).end(part);
    } catch {
      // Passing the request on would let Vite answer with its index page.
      response.writeHead(404).end();
    }
  }

  function mount(server) {
    server.middlewares.use('/corpus', serve);
  }

  return {
    name: 'microvis-corpus',
    configureServer: mount,
    configurePreviewServer: mount,
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id) {
      if (id !== `\0${MODULE}`) return;
      const manifest = join(folder, 'manifest.json');
      return `
        export const folderUrl = ${JSON.stringify(pathToFileURL(folder + sep).href)};
        export const manifest = ${existsSync(manifest) ? readFileSync(manifest, 'utf8') : '[]'};`;
    },
  };
}
