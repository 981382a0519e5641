import { deflateSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { registry } from 'zarrita';
import { expectFailure } from '../../test/failures.ts';
import { folderOf, folderOver, indicesOf, readAll } from '../../test/stored-images.ts';
import {
  arrayV2,
  arrayV3,
  bytesOf,
  littleEndian,
  sourceOf,
  swapped,
  valuesOf,
} from '../../test/zarr-stores.ts';
import { open } from './open-zarr.ts';

afterEach(() => vi.unstubAllGlobals());

describe('elements', () => {
  it.each(
    [
      ['i2', 'int16', Int16Array.of(-32768, 258, 0, 1)],
      ['u4', 'uint32', Uint32Array.of(2 ** 32 - 1, 258, 0, 1)],
      ['i8', 'int64', BigInt64Array.of(-(2n ** 63n), 2n ** 53n + 1n, 0n, 1n)],
      ['u8', 'uint64', BigUint64Array.of(2n ** 64n - 1n, 258n, 0n, 1n)],
      ['f8', 'float64', Float64Array.of(Math.PI, Number.NaN, -0, 1)],
      ['f2', 'float16', Uint16Array.of(0x3c00, 0xc100, 0x7c00, 1), [1, -2.5, Infinity, 2 ** -24]],
      ['b1', 'bool', Uint8Array.of(0, 1, 255, 0), [0, 1, 1, 0]],
    ].map(([code, name, data, values = [...data]]) => ({ code, name, data, values })),
  )('reads $name in either byte order', async ({ code, name, data, values }) => {
    for (const [mark, endian, bytes] of [
      ['<', 'little', bytesOf(data)],
      ['>', 'big', swapped(data)],
    ]) {
      const codecs = [{ name: 'bytes', configuration: { endian } }];
      expect(await valuesOf({ '.zarray': arrayV2({ dtype: mark + code }), '0.0': bytes })).toEqual(values);
      expect(await valuesOf({ 'zarr.json': arrayV3({ data_type: name, codecs }), 'c/0/0': bytes })).toEqual(
        values,
      );
    }
  });

  it('undoes transposes, one after another', async () => {
    const transpose = (order) => ({ name: 'transpose', configuration: { order } });
    // Each lays the axes out as (2, 0, 1).
    for (const steps of [[transpose([2, 0, 1])], [transpose([1, 0, 2]), transpose([2, 1, 0])]]) {
      const files = {
        'zarr.json': arrayV3({ shape: [2, 3, 3], chunks: [2, 3, 4], codecs: [...steps, littleEndian] }),
        'c/0/0/0': Uint8Array.from(indicesOf([4, 2, 3]), ([x, z, y]) => 100 * z + 10 * y + x),
      };
      expect(await valuesOf(files)).toEqual(indicesOf([2, 3, 3]).map(([z, y, x]) => 100 * z + 10 * y + x));
    }
  });

  it('finds chunks by each key encoding, and with no dimensions', async () => {
    const chunk = Uint8Array.of(7);
    const keyed = (name, separator) =>
      arrayV3({ shape: [1, 1], chunk_key_encoding: { name, configuration: { separator } } });
    expect(await valuesOf({ 'zarr.json': keyed('default', '.'), 'c.0.0': chunk })).toEqual([7]);
    expect(await valuesOf({ 'zarr.json': keyed('v2'), '0.0': chunk })).toEqual([7]);
    expect(await valuesOf({ 'zarr.json': arrayV3({ shape: [] }), c: chunk })).toEqual([7]);
    expect(await valuesOf({ '.zarray': arrayV2({ shape: [] }), 0: chunk })).toEqual([7]);
  });

  it('takes axis names only if each axis has one', async () => {
    expect(
      (await sourceOf({ '.zarray': arrayV2(), '.zattrs': '{"_ARRAY_DIMENSIONS":["y","x"],"a":NaN}' })).axes,
    ).toEqual(['y', 'x']);
    expect((await sourceOf({ 'zarr.json': arrayV3({ dimension_names: [null, 'x'] }) })).axes).toBeUndefined();
  });
});

describe('missing chunks', () => {
  it.each([
    ['float32', '"NaN"', Number.NaN],
    ['float32', 'NaN', Number.NaN],
    ['float64', '"-Infinity"', -Infinity],
    ['float32', '"0x3fc00000"', 1.5],
    ['float16', '0.5', 0.5],
    ['uint64', '18446744073709551615', 2n ** 64n - 1n],
    ['int64', 'null', 0n],
    ['int8', '-3.0', -3],
    ['bool', 'true', 1],
  ])('fills %s with %s', async (data_type, text, value) => {
    const json = JSON.stringify(arrayV3({ shape: [1], data_type, fill_value: '?' })).replace('"?"', text);
    expect(await valuesOf({ 'zarr.json': json })).toEqual([value]);
  });

  it('passes on any other failure of the folder', async () => {
    const failure = new Error('500');
    const folder = folderOver((path) => (path === 'zarr.json' ? arrayV3() : Promise.reject(failure)));
    await expect(readAll((await open(folder))[0].levels[0])).rejects.toBe(failure);
    await expect(open(folderOver(() => Promise.reject(failure)))).rejects.toBe(failure);
  });
});

describe('codecs', () => {
  const data = Uint16Array.from({ length: 256 }, (_, i) => i % 23);
  const store = (id, chunk) => ({
    '.zarray': arrayV2({ shape: [256], dtype: '<u2', compressor: id && { id } }),
    0: chunk,
  });
  const compress = async (id, bytes) => {
    const simple = { gzip: gzipSync, zlib: deflateSync, null: () => bytes }[id];
    return simple ? simple(bytes) : (await registry.get(id)()).fromConfig({}).encode(bytes);
  };

  it.each(['blosc', 'zstd', 'lz4', 'gzip', 'zlib', null])(
    'reads %s, and refuses a chunk cut short',
    async (id) => {
      const chunk = await compress(id, bytesOf(data));
      for (const length of chunk.keys()) {
        await expectFailure(valuesOf(store(id, chunk.subarray(0, length))), 'corrupt-file', /chunk 0/);
      }
      await expectFailure(
        valuesOf(store(id, await compress(id, new Uint8Array(510)))),
        'corrupt-file',
        /510/,
      );
      expect(await valuesOf(store(id, chunk))).toEqual([...data]);
    },
  );

  it.each(['blosc', 'zstd', 'lz4', 'gzip'])('still reads %s after damaged chunks', async (id) => {
    const chunk = await compress(id, bytesOf(data));
    let refusals = 0;
    for (const at of chunk.keys()) {
      await valuesOf(
        store(
          id,
          Uint8Array.from(chunk, (byte, i) => (i === at ? ~byte : byte)),
        ),
      ).catch(({ code }) => {
        expect(code).toBe('corrupt-file');
        refusals++;
      });
    }
    expect(refusals).toBeGreaterThan(8);
    expect(await valuesOf(store(id, chunk))).toEqual([...data]);
  });

  it('verifies CRC-32C', async () => {
    const json = arrayV3({ shape: [9], codecs: ['bytes', 'crc32c'] });
    const chunk = Uint8Array.of(...Buffer.from('123456789'), 0x83, 0x92, 0x06, 0xe3); // the standard check value
    expect(await valuesOf({ 'zarr.json': json, 'c/0': chunk })).toHaveLength(9);
    await expectFailure(valuesOf({ 'zarr.json': json, 'c/0': chunk.with(0, 0) }), 'corrupt-file', /checksum/);
  });

  it.each([
    ['>i2', { id: 'delta', dtype: '>i2' }, swapped(Int16Array.of(255, 1, -2)), [255, 256, 254]],
    ['<i8', { id: 'delta', dtype: '<i8', astype: '|i1' }, Uint8Array.of(100, 100, 255), [100n, 200n, 199n]],
    [
      '<f4',
      { id: 'fixedscaleoffset', dtype: '<f4', astype: '|u1', scale: 2, offset: 10 },
      Uint8Array.of(0, 1, 4),
      [10, 10.5, 12],
    ],
    ['<u2', { id: 'shuffle', elementsize: 2 }, Uint8Array.of(1, 2, 3, 0, 0, 1), [1, 2, 259]],
  ])('undoes on %s the filter %j', async (dtype, filter, chunk, values) => {
    expect(
      await valuesOf({ '.zarray': arrayV2({ shape: [3], dtype, filters: [filter] }), 0: chunk }),
    ).toEqual(values);
  });

  it('names unsafe-eval where code cannot be made from strings', async () => {
    const source = await sourceOf(store('zstd', await compress('zstd', bytesOf(data))));
    const refuse = () => {
      throw new EvalError('refused');
    };
    vi.stubGlobal('Function', new Proxy(Function, { construct: refuse }));
    await expectFailure(readAll(source), 'unsupported', /zstd.*unsafe-eval/);
  });
});

it.each([
  [{}, 'unsupported', /zarr\.json, \.zarray, \.zgroup/],
  [{ 'zarr.json': '<!doctype html>' }, 'unsupported', /no Zarr metadata/],
  [{ '.zgroup': { zarr_format: 2 } }, 'unsupported', /group with no OME-Zarr image/],
  [{ '.zarray': arrayV2({ compressor: { id: 'bz2' } }) }, 'unsupported', /'bz2'/],
  [{ '.zarray': arrayV2({ dtype: '<c8' }) }, 'unsupported', /'<c8'/],
  [{ 'zarr.json': arrayV3({ chunk_grid: { name: 'rectilinear' } }) }, 'unsupported', /rectilinear/],
  [{ 'zarr.json': '{"zarr_format": 3, ' }, 'corrupt-file', /zarr\.json is not valid JSON/],
  [{ '.zarray': arrayV2({ chunks: [0, 2] }) }, 'corrupt-file', /chunk shape/],
  [{ '.zarray': arrayV2({ fill_value: 'NaN' }) }, 'corrupt-file', /fill value/],
])('refuses at once: %#', (files, code, message) => expectFailure(open(folderOf(files)), code, message));
