import { beforeAll, expect, it } from 'vitest';
import { fromTarball, runTool } from './installed.ts';
import { backends, readmeExamples, serveApp, visitApp, writeApp } from './vite-app.ts';

/** In bytes after gzip, engine included. */
const budgets = { three: 190_000, babylon: 330_000 };
const app = `${fromTarball}/imshow-only`;

beforeAll(async () => {
  writeApp(app, readmeExamples()[0]!);
  await runTool(app, 'vite', 'build');
});

it.each(backends)(
  'keeps the first example, which only calls imshow, within its budget on %s',
  async (backend) => {
    const { page, downloads } = await visitApp(await serveApp(app, 'build'), backend);
    await page.locator('canvas').waitFor();
    const { gzipBytes, parts } = await downloads();
    console.log(
      `imshow on ${backend}: ${(gzipBytes / 1000).toFixed(1)} KB gzip, of ${budgets[backend] / 1000}`,
    );

    expect(parts).toEqual([backend]);
    expect(gzipBytes).toBeLessThanOrEqual(budgets[backend]);
  },
);
