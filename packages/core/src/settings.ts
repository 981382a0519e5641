import { parseBackendName } from './backend/registry.ts';
import { about, mismatch } from './error.ts';
import { isPlainObject } from './model/json.ts';
import { checkNames } from './names.ts';

export interface Settings {
  /** The backend of the canvases that are made from now on and name none. */
  backend: string;
  /** Bytes of lazy data that are kept in memory. */
  memoryBudget: number;
  /** Bytes of lazy data that are kept on the GPU. */
  gpuBudget: number;
  /** How many chunks are read at once. */
  concurrency: number;
}

export const settings: Settings = { backend: 'three', memoryBudget: 512e6, gpuBudget: 512e6, concurrency: 8 };

/**
 * Changes the settings of the whole page.
 *
 * @example
 * configure({ backend: 'babylon', gpuBudget: 1e9 });
 */
export function configure(changes: Partial<Settings>): void {
  about('configure', () => {
    if (!isPlainObject(changes)) throw mismatch(changes, 'an object of settings');
    checkNames('option', Object.keys(changes), Object.keys(settings));
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    for (const [name, value] of given) {
      if (name === 'backend') parseBackendName(value as string);
      else if (!(typeof value === 'number' && value >= 1))
        throw mismatch(value, `\`${name}\` to be at least 1`);
    }
    Object.assign(settings, Object.fromEntries(given));
  });
}
