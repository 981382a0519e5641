import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, expect, inject, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/chromium.js';

declare module 'vitest' {
  interface ProvidedContext {
    pageServer: string;
  }
}

declare global {
  /** The `microvis` module, on /blank.html. */
  var mv: typeof import('microvis');
}

// Some builds of Chromium say this of any synchronous read of pixels, which `render` has to make.
const readPixelsNotice = /GL Driver Message.*GPU stall due to ReadPixels/;

const complaintsOf = new WeakMap<Page, string[]>();
let browser: Promise<Browser> | undefined;

afterAll(async () => {
  await (await browser)?.close();
  browser = undefined;
});

/**
 * Opens a page for the running test, and closes it afterwards. A console error, a warning or an uncaught
 * error on the page fails the test, unless `expectComplaint` has claimed it.
 *
 * @param path A path from the root of the repository, or a whole URL.
 * @example
 * const page = await openPage('/blank.html', { deviceScaleFactor: 2, hasTouch: true });
 * await page.evaluate(() => mv.imshow([[0, 1]]).draw());
 */
export async function openPage(path = '/blank.html', contextOptions?: BrowserContextOptions): Promise<Page> {
  browser ??= chromium.launch(launchOptions());
  const page = await (await browser).newPage({
    baseURL: inject('pageServer'),
    viewport: { width: 1000, height: 700 },
    ...contextOptions,
  });

  const complaints: string[] = [];
  complaintsOf.set(page, complaints);
  page.on('pageerror', (error) => complaints.push(`uncaught ${error.name}: ${error.message}`));
  page.on('crash', () => complaints.push('the page crashed'));
  page.on('console', (message) => {
    if (!['error', 'warning', 'assert'].includes(message.type())) return;
    if (readPixelsNotice.test(message.text())) return;
    complaints.push(`${message.type()}: ${message.text()} (${message.location().url})`);
  });
  onTestFinished(async () => {
    // A round trip brings in the messages that are still on their way.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve))).catch(() => {});
    const unclaimed = [...complaints];
    await page.close();
    expect(unclaimed, `${path} reported trouble`).toEqual([]);
  });

  const response = await page.goto(path);
  if (response && !response.ok()) throw new Error(`${path} answered ${response.status()}.`);
  return page;
}

/** Waits until the page has reported something that matches, and excuses all such reports so far. */
export async function expectComplaint(page: Page, pattern: RegExp): Promise<void> {
  const complaints = complaintsOf.get(page)!;
  await expect.poll(() => complaints, { timeout: 10_000 }).toContainEqual(expect.stringMatching(pattern));
  complaints.splice(0, complaints.length, ...complaints.filter((text) => text.search(pattern) < 0));
}
