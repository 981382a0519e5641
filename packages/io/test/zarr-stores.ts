import { open } from '../src/zarr/open-zarr.ts';
import { folderOf, readAll } from './stored-images.ts';

export const bytesOf = (data) => new Uint8Array(data.buffer.slice(0));

export const swapped = (data) => bytesOf(data).map((_, i, all) => all[i ^ (data.BYTES_PER_ELEMENT - 1)]);

export const littleEndian = { name: 'bytes', configuration: { endian: 'little' } };

/** The content of a `.zarray`; by default of one chunk. */
export function arrayV2({ shape = [2, 2], ...rest } = {}) {
  const plain = { dtype: '|u1', order: 'C', fill_value: 0, compressor: null, filters: null };
  return { zarr_format: 2, shape, chunks: shape, ...plain, ...rest };
}

/** The content of an array's `zarr.json`; by default of one chunk. */
export function arrayV3({ shape = [2, 2], chunks = shape, ...rest } = {}) {
  return {
    zarr_format: 3,
    node_type: 'array',
    shape,
    data_type: 'uint8',
    fill_value: 0,
    chunk_grid: { name: 'regular', configuration: { chunk_shape: chunks } },
    chunk_key_encoding: { name: 'default' },
    codecs: [littleEndian],
    ...rest,
  };
}

export async function sourceOf(files) {
  return (await open(folderOf(files)))[0].levels[0];
}

export async function valuesOf(files) {
  return [...(await readAll(await sourceOf(files)))];
}
