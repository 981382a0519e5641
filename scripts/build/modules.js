import { posix } from 'node:path';
import { build } from 'vite';
import { aliases } from '../aliases.js';
import { root } from '../root.js';
import { bundledLicenses } from './bundled-licenses.js';
import { entries, isExternal } from './entries.js';
import { glslPlugin } from './glsl.js';

/** entries/io.ts → io.js, and packages/io/src/png.ts → lib/io/png.js. */
function outputName({ facadeModuleId }) {
  const source = posix
    .relative(root, facadeModuleId.replaceAll('\\', '/'))
    .replace(/\.ts(\?worker&inline)?$|\?raw$/, '');
  if (source.startsWith('entries/')) return `${source.slice('entries/'.length)}.js`;
  if (source.startsWith('packages/')) return `${source.replace(/^packages\/([^/]+)\/src/, 'lib/$1')}.js`;
  throw new Error(
    `${source} would be copied into dist/. List its package under dependencies in package.json.`,
  );
}

/**
 * Writes one ES module for each source file. A user's bundler can then leave out whole files, on the word of
 * `sideEffects` in package.json, and all entry points share one copy of core.
 */
export async function buildModules(outDir) {
  const licenses = bundledLicenses('worker-licenses.md');
  await build({
    configFile: false,
    root,
    publicDir: false,
    logLevel: 'warn',
    resolve: { alias: aliases },
    plugins: [glslPlugin, licenses.emit],
    // Each worker becomes one string with all that it imports, which no user's bundler has to understand.
    worker: {
      format: 'iife',
      plugins: () => [licenses.collect],
      rolldownOptions: {
        treeshake: { moduleSideEffects: (id) => id.endsWith('-worker.ts') },
        output: { codeSplitting: false, minify: true },
      },
    },
    build: {
      outDir,
      target: 'es2022',
      minify: false,
      lib: { entry: entries.map((name) => `${root}/entries/${name}.ts`), formats: ['es'] },
      rolldownOptions: {
        external: isExternal,
        // As `sideEffects` in package.json promises. Otherwise each index.ts would stay as an empty import.
        treeshake: { moduleSideEffects: (id, external) => external || /\/(entries|backend-\w+)\//.test(id) },
        output: { preserveModules: true, entryFileNames: outputName },
      },
    },
  });
}
