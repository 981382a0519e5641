import { MicrovisError, type NDArray, unknownName } from '@microvis/core';
import { extract, listEntries, type ZipEntry } from '../binary/zip.ts';
import { unsupported } from '../file-errors.ts';
import type { ReadOptions } from '../reader.ts';
import { LONGEST_HEADER } from './npy-header.ts';
import { read as readNpy } from './read-npy.ts';

export function read(bytes: Uint8Array, { key, maxBytes }: ReadOptions): NDArray {
  // The archiver of macOS adds, under __MACOSX, a file of attributes with the name of each real one.
  const arrays = listEntries(bytes).filter(({ name }) => /^(?!__MACOSX\/).*\.npy$/s.test(name));
  if (arrays.length === 0) throw unsupported('it is a ZIP archive with no .npy file in it', 'NPZ archives');
  const keyOf = ({ name }: ZipEntry): string => name.slice(0, -'.npy'.length);
  const entry =
    key === undefined
      ? arrays[0]
      : (arrays.find((array) => keyOf(array) === key) ?? arrays.find(({ name }) => name === key));
  if (!entry) throw unknownName('key', key, arrays.map(keyOf));
  // The entry also holds the array's header.
  const limit = maxBytes === undefined || entry.size > maxBytes + LONGEST_HEADER ? maxBytes : Infinity;
  try {
    return readNpy(extract(bytes, entry, limit), { maxBytes });
  } catch (error) {
    if (!(error instanceof MicrovisError)) throw error;
    // The array may have been chosen by default, and then the caller needs to hear of the others.
    const keys = arrays.length > 1 ? ` Its keys are: ${arrays.map(keyOf).join(', ')}.` : '';
    throw new MicrovisError(error.code, `array '${keyOf(entry)}': ${error.message}${keys}`);
  }
}
