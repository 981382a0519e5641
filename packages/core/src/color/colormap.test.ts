import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { Colormap, colormapNames, registerColormap } from '../index.ts';

const bytesAt = (name, t) =>
  Colormap.from(name)
    .at(t)
    .slice(0, 3)
    .map((part) => Math.round(255 * part));

it.each([
  ['viridis', 0, [68, 1, 84]],
  ['viridis', 1, [253, 231, 37]],
  ['viridis_r', 0, [253, 231, 37]],
  ['plasma', 0, [13, 8, 135]],
  ['turbo', 0, [48, 18, 59]],
  ['hot', 0, [11, 0, 0]],
  ['coolwarm', 0, [59, 76, 192]],
  ['green', 1, [0, 255, 0]],
  ['orange', 1, [255, 165, 0]],
  // From the corners by which matplotlib defines them.
  ['bone', 0, [0, 0, 0]],
  ['bone', 93 / 255, [81, 81, 113]],
  ['bone', 190 / 255, [166, 198, 198]],
  ['pink', 0, [30, 0, 0]],
  ['pink', 1, [255, 255, 255]],
])('%s at %d is %j', (name, t, color) => {
  expect(bytesAt(name, t)).toEqual(color);
});

it("has matplotlib's tables to the byte", ({ skip }) => {
  const path = resolve(process.env.MICROVIS_CORPUS ?? '../shared/corpus', '../colormaps.json');
  skip(!existsSync(path), 'colormaps.json is not beside the corpus');
  const { source: _, ...tables } = JSON.parse(readFileSync(path, 'utf8'));
  for (const [name, table] of Object.entries(tables))
    expect(
      table.map((_, i) => bytesAt(name, i / 255)),
      name,
    ).toEqual(table);
});

it('registers a name once', () => {
  registerColormap('sea', ['navy', 'aqua']);
  registerColormap('sea', ['navy', 'aqua']);
  expect(colormapNames()).toContain('sea');
  expect(bytesAt('sea_r', 1)).toEqual([0, 0, 128]);
  expect(() => registerColormap('sea', ['red', 'blue'])).toThrow('is taken');
  expect(() => registerColormap('gray', ['red', 'blue'])).toThrow('is taken');
  expect(() => registerColormap('one', ['red'])).toThrow('2 to 2048 colours');
});
