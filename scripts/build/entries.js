import { basename } from 'node:path';
import { manifest } from '../root.js';

/** The names of the files in entries/, as `exports` in package.json lists them: index, core, … */
export const entries = Object.values(manifest.exports)
  .filter((target) => target.default)
  .map((target) => basename(target.default, '.js'));

const installedBeside = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Whether an import is left for the user's tools to resolve. */
export function isExternal(id) {
  return id.startsWith('node:') || installedBeside.some((name) => id === name || id.startsWith(`${name}/`));
}
