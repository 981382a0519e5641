import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { allocate, product } from '@microvis/core';
import { expect } from 'vitest';

/** A Folder over `find(path)`, which gives bytes, text, JSON or undefined. `log` lists what was asked of it. */
export function folderOver(find) {
  const log = [];
  const load = async (path) => {
    const file = await find(path);
    if (file === undefined || file instanceof Uint8Array) return file;
    return new TextEncoder().encode(typeof file === 'string' ? file : JSON.stringify(file));
  };
  return {
    log,
    read(path) {
      log.push([path]);
      return load(path);
    },
    async readPart(path, offset, length, signal) {
      log.push([path, offset, length]);
      const bytes = await load(path);
      signal?.throwIfAborted();
      return offset === 'end' ? bytes?.subarray(-length) : bytes?.subarray(offset, offset + length);
    },
  };
}

export const folderOf = (files) => folderOver((path) => files[path]);

export const folderAt = (url) =>
  folderOver((path) =>
    readFile(new URL(`${url}/${path}`)).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
    }),
  );

/** A RandomAccess over bytes. `log` lists the offset and length of each read. */
export function fileOf(bytes) {
  const log = [];
  return {
    log,
    size: bytes.length,
    async read(offset, length) {
      log.push([offset, length]);
      if (offset + length > bytes.length) throw new Error('read past the end');
      return bytes.subarray(offset, offset + length);
    },
  };
}

/** Every index of `shape`, in C order. */
export function indicesOf(shape) {
  return shape.reduce(
    (all, n) => all.flatMap((index) => Array.from({ length: n }, (_, i) => [...index, i])),
    [[]],
  );
}

const flat = (index, shape) => index.reduce((sum, at, axis) => sum * shape[axis] + at, 0);

export function readChunk(source, place, signal = new AbortController().signal) {
  const start = place.map((at, axis) => at * source.chunks[axis]);
  const stop = start.map((at, axis) => Math.min(at + source.chunks[axis], source.shape[axis]));
  return source.read({ start, stop }, signal);
}

/** All elements of a Source in C order. Each chunk must be packed, in a buffer of its own. */
export async function readAll(source) {
  const { shape, chunks, dtype } = source;
  const whole = allocate(dtype, product(shape));
  for (const place of indicesOf(shape.map((n, axis) => Math.ceil(n / chunks[axis])))) {
    const chunk = await readChunk(source, place);
    expect(chunk.data.constructor).toBe(whole.constructor);
    expect(chunk.data.buffer.byteLength).toBe(product(chunk.shape) * whole.BYTES_PER_ELEMENT);
    const width = chunk.shape.at(-1) ?? 1;
    for (const [row, index] of indicesOf(chunk.shape.slice(0, -1)).entries()) {
      const first = place.map((at, axis) => at * chunks[axis] + (index[axis] ?? 0));
      whole.set(chunk.data.subarray(row * width, (row + 1) * width), flat(first, shape));
    }
  }
  return whole;
}

/** Holds a StoredImage, with all its levels, to its entry in the corpus manifest. */
export async function expectManifestImage({ levels }, entry) {
  const [finest] = levels;
  expect([finest.shape, finest.dtype, finest.axes?.join('') ?? null]).toEqual([
    entry.shape,
    entry.dtype,
    entry.axes,
  ]);
  expect(levels).toHaveLength(entry.levels?.length ?? 1);
  const expectNear = (value, wanted, tolerance) =>
    expect(Math.abs(value - wanted)).toBeLessThanOrEqual(tolerance * Math.abs(wanted));
  for (const [i, { shape, scale, sum }] of (entry.levels ?? [entry]).entries()) {
    const level = levels[i];
    expect(level.shape).toEqual(shape);
    if (!scale) expect(level.scale).toBeUndefined();
    for (const [axis, size] of (scale ?? []).entries()) expectNear(level.scale[level.axes[axis]], size, 1e-6);
    const data = await readAll(level);
    let total = 0;
    for (let at = 0; at < data.length; at++) total += data[at] || 0;
    expectNear(total, sum, entry.dtype.startsWith('float') ? 1e-9 : 0);
    if (i > 0) continue;
    for (const { index, value } of entry.samples) {
      if (value === 'nan') expect(data[flat(index, shape)]).toBeNaN();
      else expectNear(data[flat(index, shape)], value, entry.slope ? 1e-6 : 0);
    }
    if (entry.sha256) expect(createHash('sha256').update(data).digest('hex')).toBe(entry.sha256);
  }
}
