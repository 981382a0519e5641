import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { registry } from 'zarrita';
import { decodeBlosc } from './blosc.ts';

// The chunks come from c-blosc itself, which zarrita holds as WebAssembly.
const Blosc = await registry.get('blosc')();

const noise = randomBytes(12_000);
const ramp = new Uint8Array(Uint32Array.from({ length: 80_000 }, (_, i) => ((i * i) >> 9) % 1021).buffer);
const gap = new Uint8Array(9000);
const contents = [
  ramp,
  ramp.subarray(0, 70_003),
  ramp.subarray(0, 500),
  ramp.subarray(0, 3),
  noise,
  // Long runs, long literals, and matches too far back for the short form of BloscLZ.
  Buffer.concat([
    gap,
    ...Array(20)
      .fill([noise.subarray(0, 700), gap])
      .flat(),
    noise,
    noise,
    gap,
  ]),
];

describe.each(['blosclz', 'lz4', 'lz4hc', 'zlib', 'zstd'])('Blosc with %s', (cname) => {
  it.each([0, 1, 2])('decodes shuffle mode %i', async (shuffle) => {
    for (const [clevel, blocksize] of [
      [5, 0],
      [9, 0],
      [1, 16_384],
      [0, 0],
    ]) {
      for (const content of contents) {
        const chunk = await Blosc.fromConfig({ cname, shuffle, clevel, blocksize }).encode(content);
        expect(Buffer.compare(await decodeBlosc(chunk, content.length), content)).toBe(0);
      }
    }
  });

  it('refuses damaged blocks', async () => {
    const chunk = await Blosc.fromConfig({ cname }).encode(ramp);
    for (const [value, start, end] of [
      [0, chunk.length >> 1],
      [255, 60],
      [255, 16, 20],
      [0, 16],
    ]) {
      await expect(decodeBlosc(chunk.slice().fill(value, start, end), ramp.length)).rejects.toThrow();
    }
  });
});
