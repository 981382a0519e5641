import { allocate, MicrovisError, product } from '@microvis/core';
import { expect } from 'vitest';
import { open } from '../src/tiff/open-tiff.ts';
import { fileOf } from './stored-images.ts';

function* indicesOf(shape, before = []) {
  if (before.length === shape.length) yield before;
  else for (let i = 0; i < shape[before.length]; i++) yield* indicesOf(shape, [...before, i]);
}

export function readChunk(source, place, signal = new AbortController().signal) {
  const start = place.map((at, axis) => at * source.chunks[axis]);
  const stop = start.map((at, axis) => Math.min(at + source.chunks[axis], source.shape[axis]));
  return source.read({ start, stop }, signal);
}

/** All elements in C order. Each chunk must be packed, in a buffer of its own. */
export async function readLevel(source) {
  const { shape, chunks, dtype } = source;
  let whole: ReturnType<typeof allocate>;
  for (const place of indicesOf(shape.map((length, axis) => Math.ceil(length / chunks[axis])))) {
    const chunk = await readChunk(source, place);
    whole ??= allocate(dtype, product(shape));
    expect(chunk.data.constructor).toBe(whole.constructor);
    expect(chunk.data.buffer.byteLength).toBe(product(chunk.shape) * whole.BYTES_PER_ELEMENT);
    const width = chunk.shape.at(-1);
    let from = 0;
    for (const index of indicesOf(chunk.shape.slice(0, -1))) {
      const to = place.reduce(
        (sum, at, axis) => sum * shape[axis] + at * chunks[axis] + (index[axis] ?? 0),
        0,
      );
      whole.set(chunk.data.subarray(from, from + width), to);
      from += width;
    }
  }
  return whole;
}

/** One image of a file, with the fields and the values of its finest level. */
export async function readTiff(bytes, index = 0) {
  const image = (await open(fileOf(bytes)))[index];
  const [finest] = image.levels;
  return { ...image, ...finest, axes: finest.axes?.join('') ?? null, data: await readLevel(finest) };
}

export async function expectRefusal(reading, code, message = '') {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MicrovisError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
}
