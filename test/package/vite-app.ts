import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { createServer, preview } from 'vite';
import { onTestFinished } from 'vitest';
import { root } from '../../scripts/root.js';
import { openPage } from '../support/page.ts';
import { writeFiles } from './installed.ts';

export const backends = ['three', 'babylon'] as const;

/** For each part that a page may download, a string that only it holds and that survives minifying. */
const signs = {
  three: 'WebGLRenderer: Context Lost',
  babylon: 'Babylon.js v',
  controls: 'dataset.field',
  io: 'the download broke off',
  png: 'IHDR',
  jpeg: 'restart interval',
  npy: 'fortran_order',
  tiff: 'ImageDescription',
  zarr: 'chunk_key_encoding',
  workers: 'the worker that decodes it',
};

/** The TypeScript blocks of the README. */
export function readmeExamples(): string[] {
  const blocks = readFileSync(`${root}/README.md`, 'utf8').matchAll(/^```ts\r?\n(.*?)^```/gms);
  return [...blocks].map(([, code]) => code!);
}

/** Writes a Vite app that runs `main`, on the backend that the address names. */
export function writeApp(folder: string, main: string, files: Record<string, Uint8Array> = {}): string {
  return writeFiles(folder, {
    'index.html':
      '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/start.js"></script>',
    'start.js': `import './choose-backend.js';\nimport './main.ts';`,
    'choose-backend.js': `import { configure } from 'microvis';\nconfigure({ backend: location.search.slice(1) });`,
    'main.ts': main,
    ...files,
  });
}

/** Serves the app's source (`dev`) or its dist/ (`build`) until the test ends. Returns its address. */
export async function serveApp(folder: string, mode: 'dev' | 'build'): Promise<string> {
  const address = { host: '127.0.0.1', port: 0 };
  const config = {
    root: folder,
    configFile: false,
    logLevel: 'warn',
    server: address,
    preview: address,
  } as const;
  const server = mode === 'dev' ? await (await createServer(config)).listen() : await preview(config);
  onTestFinished(() => server.close());
  return server.resolvedUrls!.local[0]!;
}

export interface Downloads {
  gzipBytes: number;
  /** Which of `signs` were among them. */
  parts: string[];
}

/** Opens the app on one backend. `downloads` sums up all that the browser has fetched by then. */
export async function visitApp(
  url: string,
  backend: string,
): Promise<{ page: Page; downloads(): Promise<Downloads> }> {
  const page = await openPage('about:blank');
  const pending: Promise<Buffer>[] = [];
  // Asked for again, since Chromium keeps only so much of a large response for its inspector.
  const bodyOf = async (url: string) => Buffer.from(await (await fetch(url)).arrayBuffer());
  page.on('response', (response) => {
    if (response.url().startsWith(url)) pending.push(bodyOf(response.url()));
  });
  await page.goto(`${url}?${backend}`);

  async function downloads(): Promise<Downloads> {
    await page.waitForLoadState('networkidle');
    const bodies = await Promise.all(pending);
    const text = bodies.join('\n');
    return {
      gzipBytes: bodies.reduce((sum, body) => sum + gzipSync(body).length, 0),
      parts: Object.entries(signs).flatMap(([part, sign]) => (text.includes(sign) ? [part] : [])),
    };
  }
  return { page, downloads };
}
