import { beforeAll, expect, it } from 'vitest';
import { fromTarball, runTool } from './installed.ts';
import { backends, serveApp, visitApp, writeApp } from './vite-app.ts';

/** In bytes after gzip, engine included. */
const budgets = { three: 190_000, babylon: 330_000 };
const app = `${fromTarball}/imshow-only`;

beforeAll(async () => {
  writeApp(
    app,
    `import { imshow } from 'microvis';\nimshow([[0, 1], [2, 3]]).draw().then(() => { document.title = 'drawn'; });`,
  );
  await runTool(app, 'vite', 'build');
});

it.each(backends)('keeps a page that only calls imshow within its budget on %s', async (backend) => {
  const { page, downloads } = await visitApp(await serveApp(app, 'build'), backend);
  await expect.poll(() => page.title()).toBe('drawn');
  const { gzipBytes, parts } = await downloads();
  console.log(
    `imshow on ${backend}: ${(gzipBytes / 1000).toFixed(1)} KB gzip, of ${budgets[backend] / 1000}`,
  );

  expect(parts).toEqual([backend]);
  expect(gzipBytes).toBeLessThanOrEqual(budgets[backend]);
});
