import { rmSync } from 'node:fs';
import { root } from '../root.js';
import { bundleDeclarations } from './bundle-declarations.js';
import { buildModules } from './modules.js';

const dist = `${root}/dist`;

rmSync(dist, { recursive: true, force: true });
await buildModules(dist);
await bundleDeclarations(dist);
// Not on stdout, where `npm pack` prints the name of the tarball for scripts to read.
console.error('Built dist/.');
