import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { root } from '../../scripts/root.js';
import { command } from './command.js';
import { entryPoints } from './entry-points.ts';
import { fromTarball, projects, runTool, tarball, writeFiles } from './installed.ts';

it('passes publint', async () => {
  await runTool(fromTarball, 'publint', `run --strict "${tarball}"`);
});

it('passes attw as an ESM-only package', async () => {
  await runTool(fromTarball, 'attw', `--profile esm-only --no-definitely-typed "${tarball}"`);
});

describe.each(projects)('installed from $origin', ({ project }) => {
  async function inNode(script: string): Promise<unknown> {
    const { stdout, stderr } = await command(writeFiles(project, { 'script.js': script }), 'node script.js');
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }

  it('imports in Node, with the exports of the source', async () => {
    const specifiers = JSON.stringify(entryPoints.map(({ specifier }) => specifier));
    const built = await inNode(`
      const modules = await Promise.all(${specifiers}.map((name) => import(name)));
      console.log(JSON.stringify(modules.map((module) => Object.keys(module).sort())));`);
    const source = await Promise.all(entryPoints.map(({ file }) => import(`${root}/${file}`)));
    expect(built).toEqual(source.map((module) => Object.keys(module).sort()));
  });

  it('shares one copy of core between its entry points', async () => {
    const result = await inNode(`
      import * as all from 'microvis';
      import * as core from 'microvis/core';
      import { imread } from 'microvis/io';
      const error = await imread(new Uint8Array(16)).catch((error) => error);
      console.log(JSON.stringify([all.Image === core.Image, error instanceof core.MicrovisError]));`);
    expect(result).toEqual([true, true]);
  });
});

describe('bundled by esbuild into one classic script', () => {
  async function bundle(contents: string): Promise<string[]> {
    const { metafile, warnings } = await build({
      stdin: { contents, resolveDir: fromTarball },
      absWorkingDir: fromTarball,
      bundle: true,
      format: 'iife',
      write: false,
      metafile: true,
      logLevel: 'silent',
    });
    expect(warnings).toEqual([]);
    const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs);
    return inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path);
  }

  it('builds whole, with no warning', async () => {
    await bundle(`import 'microvis/three'; import * as mv from 'microvis'; window.mv = mv;`);
  });

  it('keeps only what is used', async () => {
    const files = await bundle(`import { MicrovisError } from 'microvis/core'; window.kept = MicrovisError;`);
    // The entry point itself may add a line, which starts a module that lazy code shares.
    expect(files.filter((file) => file.includes('/lib/'))).toEqual([
      'node_modules/microvis/dist/lib/core/error.js',
    ]);
  });
});
