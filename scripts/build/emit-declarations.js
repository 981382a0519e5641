// TypeScript 7 has no stable compiler API, so the declarations come from TypeScript 6.
import ts from '@typescript/typescript6';
import { root } from '../root.js';
import { entries } from './entries.js';
import { markDeclarations, markFields, marksToJsDoc } from './field-descriptions.js';

/** Writes a .d.ts for each source file that an entry point reaches, laid out as in the repository. */
export function emitDeclarations(outDir) {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    // Without `microvis` itself, or inferred types in core would be imported from the entry points.
    paths: { '@microvis/*': [`${root}/packages/*/src/index.ts`] },
    rootDir: root,
    outDir,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    // `npm run check` does the checking, several times faster.
    noCheck: true,
  };

  const marksFile = `${root}/marks.d.ts`;
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => root;
  host.readFile = (path) => {
    if (path === marksFile) return markDeclarations;
    const text = ts.sys.readFile(path);
    return text && path.startsWith(`${root}/packages/`) ? markFields(path, text) : text;
  };

  const program = ts.createProgram(
    [marksFile, ...entries.map((name) => `${root}/entries/${name}.ts`)],
    options,
    host,
  );
  const { diagnostics } = program.emit(undefined, undefined, undefined, true, {
    afterDeclarations: [marksToJsDoc],
  });
  if (diagnostics.length > 0) throw new Error(`\n${ts.formatDiagnostics(diagnostics, host)}`);
}
