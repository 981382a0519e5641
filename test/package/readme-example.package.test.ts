import { decode, encode } from 'fast-png';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { projects, runTool, writeFiles } from './installed.ts';
import { backends, readmeExamples, serveApp, visitApp, writeApp } from './vite-app.ts';

const [first, fromFile] = readmeExamples();

// Four equal quadrants, so that automatic and percentile limits alike come to 0 and 255.
const side = 64;
const levels = [0, 85, 170, 255];
const quadrant = (i: number): number => 2 * Number(i >= side ** 2 / 2) + Number(i % side >= side / 2);
const data = Uint8Array.from({ length: side ** 2 }, (_, i) => levels[quadrant(i)]!);
const png = encode({ width: side, height: side, channels: 1, data });

/** Those rows of matplotlib's viridis. */
const colors = [
  [68, 1, 84],
  [49, 104, 142],
  [53, 183, 121],
  [253, 231, 37],
];

/** What a person sees in the middle of each quadrant of the canvas. */
async function quadrantColors(page: Page): Promise<number[][]> {
  const { data, width, height, channels } = decode(await page.locator('canvas').first().screenshot());
  return [0.25, 0.75].flatMap((y) =>
    [0.25, 0.75].map((x) => {
      const at = (Math.floor(y * height) * width + Math.floor(x * width)) * channels;
      return [...data.subarray(at, at + 3)];
    }),
  );
}

const examples = [
  { name: 'first', example: first, parts: [] },
  { name: 'second', example: fromFile, parts: ['controls', 'io', 'png'] },
];
const cases = projects.flatMap((project) => examples.map((example) => ({ ...project, ...example })));

describe.each(cases)("the README's $name example, from $origin", ({ project, name, example, parts }) => {
  const app = `${project}/readme-${name}`;

  beforeAll(() => {
    writeApp(app, example, { 'public/camera.png': png });
  });

  // The second needs all that the first does of the dev server, and more.
  it.each(example === first ? ['build'] : ['dev', 'build'])(
    'shows the image with one engine: Vite %s',
    async (mode) => {
      if (mode === 'build') {
        const { stderr } = await runTool(app, 'vite', 'build');
        expect(stderr).not.toMatch(/externalized|microvis/);
      }
      const url = await serveApp(app, mode);
      for (const backend of backends) {
        const { page, downloads } = await visitApp(url, backend);
        const withinOne = colors.map((color) => color.map((value) => expect.closeTo(value, -0.5)));
        await expect.poll(() => quadrantColors(page), { message: backend }).toEqual(withinOne);
        if (example === fromFile) await page.locator('[data-field="gamma"] input').first().waitFor();
        expect((await downloads()).parts).toEqual([backend, ...parts]);
      }
    },
  );

  it.each([
    ['bundler', 'esnext'],
    ['nodenext', 'nodenext'],
  ])('type-checks under %s, declarations included', async (moduleResolution, module) => {
    const compilerOptions = {
      moduleResolution,
      module,
      target: 'es2022',
      strict: true,
      types: [],
      skipLibCheck: false,
    };
    writeFiles(app, {
      [`${moduleResolution}.json`]: JSON.stringify({ compilerOptions, files: ['main.ts'] }),
    });
    await runTool(app, 'tsc', `--noEmit --project ${moduleResolution}.json`);
  });
});
