import { readdirSync, readFileSync } from 'node:fs';
import { root } from '../../scripts/root.js';

export interface Source {
  /** From the root of the repository. */
  path: string;
  /** The name of the folder under packages/. */
  owner: string;
  text: string;
}

/** Every TypeScript file of the packages, tests aside. */
export const sources: Source[] = readdirSync(`${root}/packages`, { recursive: true, encoding: 'utf8' })
  .map((path) => `packages/${path.replaceAll('\\', '/')}`)
  .filter((path) => /^packages\/[^/]+\/src\/.*\.ts$/.test(path) && !path.endsWith('.test.ts'))
  .map((path) => ({ path, owner: path.split('/')[1]!, text: readFileSync(`${root}/${path}`, 'utf8') }));
