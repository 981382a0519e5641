import { readdirSync, readFileSync } from 'node:fs';
import type { Field } from '@microvis/core';
import ts from '@typescript/typescript6';
import * as microvis from 'microvis';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { entryPoints } from './entry-points.ts';
import { fromTarball, writeFiles } from './installed.ts';
import { languageService } from './language-service.ts';

const dist = `${fromTarball}/node_modules/microvis/dist`;

it('holds no internal member, and nothing left over from the build', () => {
  const files = readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.d.ts'),
  );
  const leftOver = /@internal|__Described|from '(typed-emitter|@microvis)/;
  expect(files.filter((name) => leftOver.test(readFileSync(`${dist}/${name}`, 'utf8')))).toEqual([]);
});

it('shows the description of every field on hover, as a property and as an option', () => {
  const hovers = Object.entries(microvis).flatMap(([model, value]) => {
    const fields: Record<string, Field> = (value as typeof microvis.Model).schema?.entries ?? {};
    return Object.entries(fields).flatMap(([name, field]) =>
      [
        `(model: mv.${model}) => model.${name}`,
        `(options: Required<OptionsOf<typeof mv.${model}>>) => options.${name}`,
      ].map((line) => ({
        line,
        text: v.getDescription(field.wrapped),
      })),
    );
  });
  expect(hovers.length).toBeGreaterThan(50);

  const script = [
    `import * as mv from 'microvis';`,
    'type OptionsOf<Class extends abstract new (...args: never) => unknown> = NonNullable<ConstructorParameters<Class>[0]>;',
    ...hovers.map(({ line }) => `${line};`),
  ].join('\n');
  const file = `${writeFiles(fromTarball, { 'hover.ts': script })}/hover.ts`;
  const service = languageService(file, 'bundler');
  const wrong = hovers.filter(({ line, text }) => {
    const at = script.indexOf(`${line};`) + line.length - 1;
    const shown = ts.displayPartsToString(service.getQuickInfoAtPosition(file, at)?.documentation);
    // A class that redeclares a field, to read it as another type, documents it in its own words.
    const isRedeclared = service.getDefinitionAtPosition(file, at)?.some(({ kind }) => kind === 'getter');
    return isRedeclared ? shown === '' : !shown.includes(text!);
  });
  expect(wrong).toEqual([]);
});

describe.each(['bundler', 'nodenext'] as const)('under %s', (resolution) => {
  const script = `
    ${entryPoints.map(({ specifier }, i) => `export * as entry${i} from '${specifier}';`).join('\n')}
    import { imshow } from 'microvis';
    const image = imshow([[0]]).node;
    image.events.on('gamma', (value, old) => value - old);
    // @ts-expect-error
    image.events.on('gamma', (value: string) => value);
    // @ts-expect-error
    image.events.on('gama', () => {});
    // @ts-expect-error
    image.gamma = 'high';
    // @ts-expect-error
    imshow([[0]], { colormap: 'gray' });`;
  const file = `${writeFiles(fromTarball, { 'everything.ts': script })}/everything.ts`;
  const program = languageService(file, resolution).getProgram()!;
  const ours = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName === file || fileName.startsWith(dist));

  it('type-checks every entry point, and rejects misuse', () => {
    const problems = ours.flatMap((source) => program.getSemanticDiagnostics(source));
    expect(
      problems.map(
        ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      ),
    ).toEqual([]);
  });

  it('lets no type turn into any', () => {
    const checker = program.getTypeChecker();
    const leaks: string[] = [];
    const visit = (node: ts.Node): void => {
      const mayBeAny =
        node.kind === ts.SyntaxKind.AnyKeyword ||
        ts.isTypeReferenceNode(node) ||
        ts.isIndexedAccessTypeNode(node) ||
        ts.isTypeQueryNode(node);
      if (mayBeAny && checker.getTypeFromTypeNode(node as ts.TypeNode).flags & ts.TypeFlags.Any) {
        leaks.push(node.parent.parent.getText());
      }
      ts.forEachChild(node, visit);
    };
    for (const source of ours) visit(source);
    // Bounds on what may be passed in: any listener to typed-emitter, and any backend to registerBackend.
    const meant = ['...args: any[]', 'type AnyBackend = Backend<any, any>;'];
    expect(leaks.filter((text) => !meant.includes(text))).toEqual([]);
  });
});
