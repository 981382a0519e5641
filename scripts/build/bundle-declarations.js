import { mkdtempSync, rmSync } from 'node:fs';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { root } from '../root.js';
import { emitDeclarations } from './emit-declarations.js';
import { entries, isExternal } from './entries.js';

/**
 * Writes a .d.ts for each entry point, and the files under types/ that they share. Types from development
 * dependencies are copied in: imported, typed-emitter's turn to `any` under `nodenext`.
 */
export async function bundleDeclarations(outDir) {
  // Inside the repository, so that those dependencies resolve.
  const loose = mkdtempSync(`${outDir}/loose-`);
  try {
    emitDeclarations(loose);
    const paths = { '@microvis/*': [`${loose}/packages/*/src/index.d.ts`] };
    const bundle = await rollup({
      input: Object.fromEntries(entries.map((name) => [name, `${loose}/entries/${name}.d.ts`])),
      external: isExternal,
      plugins: [
        dts({ respectExternal: true, tsconfig: `${root}/tsconfig.json`, compilerOptions: { paths } }),
      ],
      onwarn(warning) {
        // Types may refer to each other freely. Anything else would leave a hole in the declarations.
        if (!['CIRCULAR_DEPENDENCY', 'UNUSED_EXTERNAL_IMPORT'].includes(warning.code))
          throw new Error(warning.message);
      },
    });
    await bundle.write({
      dir: outDir,
      entryFileNames: '[name].d.ts',
      chunkFileNames: 'types/[name].d.ts',
      // One for each package, so that an engine's types are needed only by those who import its backend.
      manualChunks: (id) => id.match(/packages.([\w-]+).src/)?.[1],
      hoistTransitiveImports: false,
      minifyInternalExports: false,
    });
  } finally {
    rmSync(loose, { recursive: true, force: true });
  }
}
