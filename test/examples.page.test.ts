import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openPage } from './support/page.ts';

const names = readdirSync(new URL('../examples/programs', import.meta.url)).map((file) =>
  file.replace(/^\d+-|\.ts$/g, ''),
);

async function picturesOf(example, backend) {
  const page = await openPage(`/examples/?${new URLSearchParams({ example, backend })}`, {
    viewport: { width: 1000, height: 480 },
  });
  await page.waitForFunction(() => window.canvases);
  const encoded = await page.evaluate(() =>
    Promise.all(
      canvases.map(async (canvas) => {
        const reader = new FileReader();
        reader.readAsDataURL(new Blob([(await canvas.render()).data]));
        await new Promise((resolve) => reader.addEventListener('load', resolve));
        return reader.result.split(',')[1];
      }),
    ),
  );
  return encoded.map((text) => Buffer.from(text, 'base64'));
}

it.each(names)('the example %s draws the same on both engines, with no complaint', async (example) => {
  const [three, babylon] = [await picturesOf(example, 'three'), await picturesOf(example, 'babylon')];
  expect(three.map(({ length }) => length)).toEqual(babylon.map(({ length }) => length));
  for (const [i, picture] of three.entries()) {
    expect(new Set(picture).size, 'levels in the picture').toBeGreaterThan(20);
    expect(picture.filter((byte, at) => Math.abs(byte - babylon[i][at]) > 1)).toHaveLength(0);
  }
});
