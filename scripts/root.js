import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the repository, with forward slashes, as Vite and TypeScript write paths everywhere. */
export const root = fileURLToPath(new URL('..', import.meta.url))
  .replaceAll('\\', '/')
  .replace(/\/$/, '');

/** The published package's package.json. */
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
