import { posix } from 'node:path';
import ts from '@typescript/typescript6';
import { expect, it } from 'vitest';
import { manifest } from '../../scripts/root.js';
import { type Source, sources } from './sources.ts';

const belowConvenience = ['core', 'visuals', 'controller', 'io', 'backend-three', 'backend-babylon'];
const mayImport: Record<string, string[]> = {
  core: [],
  visuals: ['core'],
  controller: ['core'],
  io: ['core'],
  'backend-three': ['visuals', 'core'],
  'backend-babylon': ['visuals', 'core'],
  convenience: belowConvenience,
  viewer: [...belowConvenience, 'convenience'],
  cli: [...belowConvenience, 'convenience', 'viewer'],
};
const engineOwners: Record<string, string> = { three: 'backend-three', '@babylonjs/core': 'backend-babylon' };

interface Import extends Source {
  specifier: string;
  /** `bare` is `import './x.ts'`. */
  kind: 'static' | 'bare' | 'lazy' | 'type';
}

function importsOf(source: Source): Import[] {
  const found: Import[] = [];
  const add = (node: ts.Node | undefined, kind: Import['kind']): void => {
    if (node && ts.isStringLiteralLike(node)) found.push({ ...source, specifier: node.text, kind });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) {
      add(
        node.moduleSpecifier,
        !node.importClause ? 'bare' : node.importClause.isTypeOnly ? 'type' : 'static',
      );
    } else if (ts.isExportDeclaration(node)) {
      add(node.moduleSpecifier, node.isTypeOnly ? 'type' : 'static');
    } else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
      add(node.argument.literal, 'type');
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], 'lazy');
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(source.path, source.text, ts.ScriptTarget.Latest));
  return found;
}

const packageOf = ({ specifier }: Import): string => specifier.match(/^(@[^/]+\/)?[^/]+/)![0];
const offenders = (among: Import[], breaksRule: (item: Import) => boolean): string[] =>
  among.filter(breaksRule).map(({ path, specifier }) => `${path} imports ${specifier}`);

const imports = sources.flatMap(importsOf);
const relative = imports.filter(({ specifier }) => specifier.startsWith('.'));
const siblings = imports.filter(({ specifier }) => /^@?microvis\b/.test(specifier));
const foreign = imports.filter((item) => !relative.includes(item) && !siblings.includes(item));

it('has a rule for every package', () => {
  expect(Object.keys(mayImport)).toEqual(expect.arrayContaining(sources.map(({ owner }) => owner)));
  expect(siblings).not.toEqual([]);
});

it('points imports one way, through index.ts', () => {
  const isAllowed = ({ owner, specifier }: Import) =>
    mayImport[owner]!.some((name) => specifier === `@microvis/${name}`);
  expect(offenders(siblings, (item) => !isAllowed(item))).toEqual([]);
});

it('keeps relative imports inside their package', () => {
  const escapes = ({ path, owner, specifier }: Import) =>
    !posix.join(path, '..', specifier).startsWith(`packages/${owner}/src/`);
  expect(offenders(relative, escapes)).toEqual([]);
});

it('lets only its backend import an engine', () => {
  expect(offenders(foreign, (item) => (engineOwners[packageOf(item)] ?? item.owner) !== item.owner)).toEqual(
    [],
  );
});

it('loads the backends lazily', () => {
  const eager = siblings.filter(({ kind }) => kind === 'static' || kind === 'bare');
  expect(offenders(eager, ({ specifier }) => specifier.startsWith('@microvis/backend-'))).toEqual([]);
});

it("imports nothing only for its side effect outside the backends, since users' bundlers would drop it", () => {
  expect(offenders(imports, ({ kind, owner }) => kind === 'bare' && !owner.startsWith('backend-'))).toEqual(
    [],
  );
});

// node_modules is flat, so an undeclared package would resolve here and fail only for users.
it('imports only declared packages', () => {
  const atRunTime = { ...manifest.dependencies, ...manifest.peerDependencies };
  const isDeclared = (item: Import) =>
    item.specifier.startsWith('node:') ||
    packageOf(item) in atRunTime ||
    (item.kind === 'type' && packageOf(item) in manifest.devDependencies);
  expect(offenders(foreign, (item) => !isDeclared(item))).toEqual([]);
});

it('makes users install no dependency that is never imported', () => {
  const used = foreign.map(packageOf);
  expect(Object.keys(manifest.dependencies).filter((name) => !used.includes(name))).toEqual([]);
});
