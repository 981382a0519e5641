import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import webpack from 'webpack';
import { encodePng } from '../../packages/io/test/encode-png.ts';
import { plainTiff } from '../../packages/io/test/plain-files.ts';
import { openPage } from '../support/page.ts';
import { fromTarball, runTool, writeFiles } from './installed.ts';
import { serveApp } from './vite-app.ts';

// A Zstandard frame of one raw block that holds 3 and 4. Its decoder is WebAssembly, which zarrita imports lazily.
const zstdFrame = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 2, 0x11, 0, 0, 3, 4);
const zarrMetadata = {
  zarr_format: 3,
  node_type: 'array',
  shape: [1, 2],
  data_type: 'uint8',
  fill_value: 0,
  chunk_grid: { name: 'regular', configuration: { chunk_shape: [1, 2] } },
  chunk_key_encoding: { name: 'default' },
  codecs: [{ name: 'bytes' }, { name: 'zstd', configuration: { level: 1, checksum: false } }],
};
const noise = Array.from({ length: 600 * 600 }, (_, i) => (i === 0 ? 7 : Math.floor(Math.random() * 256)));
const data = {
  'a.tif': plainTiff(5, 300, () => 5),
  'a.png': encodePng({ width: 600, height: 600 }, noise),
  'a.zarr/zarr.json': JSON.stringify(zarrMetadata),
  'a.zarr/c/0/0': zstdFrame,
};

const main = `
import { imread, readNodes } from 'microvis/io';
window.readAll = async () => {
  const values = [];
  for (const name of ['a.tif', 'a.png', 'a.zarr']) values.push((await imread(name)).data[0]);
  return [...values, (await readNodes('a.tif'))[0].name];
};`;

const html = (script: string): string => `<!doctype html><link rel="icon" href="data:,">${script}`;

function writeProject(name: string, folder: string, files: Record<string, string>): string {
  const served = Object.entries(data).map(([path, content]) => [`${folder}/${path}`, content]);
  return writeFiles(`${fromTarball}/${name}`, {
    'src/index.js': main,
    ...Object.fromEntries(served),
    ...files,
  });
}

const viteProject = (name: string): string =>
  writeProject(name, 'public', { 'index.html': html('<script type="module" src="/src/index.js"></script>') });
const classicProject = (name: string): string =>
  writeProject(name, 'dist', { 'dist/index.html': html('<script src="main.js"></script>') });

const tools: Record<string, () => Promise<string>> = {
  "Vite's dev server": () => serveApp(viteProject('workers-dev'), 'dev'),
  async 'a Vite build'() {
    const app = viteProject('workers-build');
    await runTool(app, 'vite', 'build');
    return serveApp(app, 'build');
  },
  async webpack() {
    const app = classicProject('workers-webpack');
    // Minifying and hints about size aside, these are webpack's defaults.
    const config = {
      context: app,
      output: { path: `${app}/dist` },
      optimization: { minimize: false },
      performance: false,
    };
    const stats = await new Promise((resolve, reject) =>
      webpack({ ...config, mode: 'production' }, (error, result) =>
        error ? reject(error) : resolve(result),
      ),
    );
    expect(stats.toJson({ all: false, errors: true, warnings: true })).toMatchObject({
      errors: [],
      warnings: [],
    });
    return serveApp(app, 'build');
  },
  async "esbuild's single file"() {
    const app = classicProject('workers-esbuild');
    await build({
      entryPoints: [`${app}/src/index.js`],
      outfile: `${app}/dist/main.js`,
      bundle: true,
      format: 'iife',
    });
    return serveApp(app, 'build');
  },
};

it.each(Object.keys(tools))('decodes in workers, with no configuration, under %s', async (tool) => {
  const page = await openPage(await tools[tool]!());
  await page.waitForFunction(() => window.readAll);
  const { values, fromWorkers } = await page.evaluate(async () => {
    const fromWorkers = new Map();
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener(
          'message',
          ({ data: { value } }) => value?.data && fromWorkers.set(this, value.data[0]),
        );
      }
    };
    return { values: await readAll(), fromWorkers: [...fromWorkers.values()] };
  });
  expect(values).toEqual([5, 7, 3, 'a.tif']);
  expect(fromWorkers).toEqual([5, 7, 3]);
});

it('ships the licences of the libraries inside the workers', () => {
  expect(readFileSync(`${fromTarball}/node_modules/microvis/dist/worker-licenses.md`, 'utf8')).toMatch(
    /## jpeg-js/,
  );
});
