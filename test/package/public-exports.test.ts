import { readdirSync } from 'node:fs';
import ts from '@typescript/typescript6';
import { expect, it } from 'vitest';
import { root } from '../../scripts/root.js';
import { entryPoints } from './entry-points.ts';

it('publishes every file of entries/', () => {
  const files = readdirSync(`${root}/entries`).map((name) => `entries/${name}`);
  expect(entryPoints.map(({ file }) => file).sort()).toEqual(files.sort());
});

// Whatever is exported is promised for good. To add to it: npm test -- public-exports --update
it('exports the promised values and types, and no others', async () => {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    entryPoints.map(({ file }) => `${root}/${file}`),
    options,
  );
  const checker = program.getTypeChecker();

  const sections = [];
  for (const { file, specifier } of entryPoints) {
    const values = await import(`${root}/${file}`);
    const module = checker.getSymbolAtLocation(program.getSourceFile(`${root}/${file}`)!)!;
    const names = checker
      .getExportsOfModule(module)
      .map(({ name }) => (name in values ? name : `type ${name}`));
    sections.push([specifier, ...names.sort()].join('\n  '));
  }
  await expect(`${sections.join('\n\n')}\n`).toMatchFileSnapshot('public-exports.txt');
}, 60_000);
