import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { aliases } from './scripts/aliases.js';
import { launchOptions } from './scripts/chromium.js';
import { corpusPlugin } from './test/support/corpus-plugin.js';

const everywhere = (pattern) => [`packages/*/src/**/${pattern}`, `test/**/${pattern}`];

// The software renderer takes every core, so the projects run one after another (`groupOrder`), and those
// that draw run one file at a time.
export default defineConfig({
  plugins: [corpusPlugin()],
  resolve: { alias: aliases },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: everywhere('*.test.ts'),
          exclude: everywhere('*.{browser,page,package}.test.ts'),
          sequence: { groupOrder: 1 },
          testTimeout: 30_000,
        },
      },
      {
        extends: true,
        // Without `force`, a stale cache makes Vite reload the page in the middle of a test.
        optimizeDeps: { entries: ['entries/*.ts', ...everywhere('*.browser.test.ts')], force: true },
        test: {
          name: 'browser',
          include: everywhere('*.browser.test.ts'),
          setupFiles: ['test/support/browser-setup.ts'],
          sequence: { groupOrder: 2 },
          maxWorkers: 1,
          testTimeout: 60_000,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: launchOptions() }),
            instances: [{ browser: 'chromium', viewport: { width: 1000, height: 700 } }],
          },
        },
      },
      {
        extends: true,
        test: {
          name: 'page',
          include: everywhere('*.page.test.ts'),
          globalSetup: ['test/support/page-server.js'],
          sequence: { groupOrder: 3 },
          maxWorkers: 1,
          testTimeout: 60_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 10_000 } },
        },
      },
      {
        extends: true,
        test: {
          name: 'package',
          include: everywhere('*.package.test.ts'),
          globalSetup: ['test/package/install-package.js'],
          sequence: { groupOrder: 4 },
          maxWorkers: 1,
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
