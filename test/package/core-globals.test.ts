import ts from '@typescript/typescript6';
import { expect, it } from 'vitest';
import { sources } from './sources.ts';

/** What core may use beyond the language: things that Node, browsers and workers all have. */
const universal = [
  'AbortController',
  'AbortSignal',
  'TextDecoder',
  'TextEncoder',
  'URL',
  'clearTimeout',
  'console',
  'performance',
  'queueMicrotask',
  'setTimeout',
  'structuredClone',
  // Node lacks this one, and `report` asks before calling it.
  'reportError',
];

/** The names that the modules use at run time, and that neither they nor the language define. */
function hostGlobals(modules: { path: string; text: string }[]): string[] {
  // Types go first: naming HTMLElement in a signature needs no DOM.
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const scripts = new Map(
    modules.map(({ path, text }) => [path, ts.transpileModule(text, { compilerOptions }).outputText]),
  );
  const options = { ...compilerOptions, lib: ['lib.es2023.d.ts'], types: [], noResolve: true };
  const host = { ...ts.createCompilerHost(options) };
  const readLibrary = host.getSourceFile;
  host.getSourceFile = (path, target) =>
    scripts.has(path) ? ts.createSourceFile(path, scripts.get(path)!, target) : readLibrary(path, target);
  const program = ts.createProgram([...scripts.keys()], options, host);

  return [...scripts].flatMap(([path, script]) => {
    const undefinedNames = program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
      .map((message) => message.match(/^(?:Cannot find name|No value exists in scope for .*?) '(\w+)'/)?.[1]);
    const throughGlobalThis = [...script.matchAll(/globalThis\.(\w+)/g)].map((match) => match[1]);
    return [...new Set([...undefinedNames, ...throughGlobalThis])]
      .filter((name) => name && !universal.includes(name))
      .map((name) => `${path} uses ${name}`);
  });
}

it('tells a DOM global from a DOM type', () => {
  const text = 'export const f = (e: HTMLElement) => [e, document, { window }, globalThis.screen, Math];';
  expect(hostGlobals([{ path: 'a.ts', text }])).toEqual([
    'a.ts uses document',
    'a.ts uses window',
    'a.ts uses screen',
  ]);
});

it('finds no DOM global in core', () => {
  expect(hostGlobals(sources.filter(({ owner }) => owner === 'core'))).toEqual([]);
});
