import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { root } from '../../scripts/root.js';

it('locks packages by name and hash, so that any registry can serve them', () => {
  const lines = readFileSync(`${root}/pnpm-lock.yaml`, 'utf8').split('\n');
  // A deprecation notice is an author's prose, and may hold a link.
  const addresses = lines.filter((line) => /tarball:|:\/\//.test(line) && !/^\s*deprecated:/.test(line));
  expect(addresses).toEqual([]);
});
