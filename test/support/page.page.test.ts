import { expect, it } from 'vitest';
import { expectComplaint, openPage } from './page.ts';

it('opens a blank page with no margin, the library and the given context', async () => {
  const page = await openPage('/blank.html', { deviceScaleFactor: 2 });
  const seen = await page.evaluate(() => [typeof mv.imshow, document.body.offsetLeft, devicePixelRatio]);
  expect(seen).toEqual(['function', 0, 2]);
});

it('lets a test expect a complaint', async () => {
  const page = await openPage();
  await page.evaluate(() => console.error('on purpose'));
  await expectComplaint(page, /on purpose/);
});

it.fails('fails a test whose page warns', async () => {
  const page = await openPage();
  await page.evaluate(() => console.warn('on purpose'));
});

it.fails('fails a test whose page throws', async () => {
  const page = await openPage();
  await page.evaluate(() => reportError(new Error('on purpose')));
});
