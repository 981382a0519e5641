import { root } from './root.js';

/** Points the package's own names at its source, so that nothing has to be built or linked first. */
export const aliases = [
  { find: /^microvis$/, replacement: `${root}/entries/index.ts` },
  { find: /^microvis\/(.+)$/, replacement: `${root}/entries/$1.ts` },
  { find: /^@microvis\/(.+)$/, replacement: `${root}/packages/$1/src/index.ts` },
];
