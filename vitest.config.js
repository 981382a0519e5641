import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { aliases } from './scripts/aliases.js';
import { launchOptions } from './scripts/chromium.js';

const everywhere = (pattern) => [`packages/*/src/**/${pattern}`, `test/**/${pattern}`];

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: everywhere('*.test.ts'),
          exclude: everywhere('*.{browser,page}.test.ts'),
          testTimeout: 30_000,
        },
      },
      {
        extends: true,
        optimizeDeps: { entries: ['entries/*.ts', ...everywhere('*.browser.test.ts')] },
        test: {
          name: 'browser',
          include: everywhere('*.browser.test.ts'),
          setupFiles: ['test/support/browser-setup.ts'],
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
    ],
  },
});
