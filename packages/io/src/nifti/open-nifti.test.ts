import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { expectFailure } from '../../test/failures.ts';
import { encodeNifti, expectAffine } from '../../test/nifti-files.ts';
import { fileOf, readAll, readChunk } from '../../test/stored-images.ts';
import { open } from './open-nifti.ts';
import { isNifti } from './signature.ts';

const levelOf = async (bytes) => (await open(fileOf(bytes)))[0].levels[0];
const valuesOf = async (bytes) => [...(await readAll(await levelOf(bytes)))];

describe.each([
  [1, false],
  [1, true],
  [2, false],
  [2, true],
])('NIfTI %i, big-endian: %s', (version, bigEndian) => {
  const encode = (options) => encodeNifti({ version, bigEndian, ...options });
  const imageOf = async (options) => (await open(fileOf(encode(options))))[0];

  it('is told by its first bytes', () => {
    expect(isNifti(encode().subarray(0, 4))).toBe(true);
    expect([isNifti(encode().subarray(0, 3)), isNifti(gzipSync(encode()))]).toEqual([false, false]);
  });

  it('reads each data type, gzipped or not', async () => {
    const types = {
      2: Uint8Array,
      4: Int16Array,
      8: Int32Array,
      16: Float32Array,
      64: Float64Array,
      256: Int8Array,
      512: Uint16Array,
      768: Uint32Array,
      1024: BigInt64Array,
      1280: BigUint64Array,
    };
    for (const [datatype, Type] of Object.entries(types)) {
      const data = Type.from([-1, 2, 300, 4], datatype >= 1024 ? BigInt : Number);
      const file = encode({ datatype, data, dim: [2, 1, 2] });
      for (const bytes of [file, gzipSync(file)]) expect(await readAll(await levelOf(bytes))).toEqual(data);
    }
  });

  it('reads RGB, with no slope', async () => {
    const file = encode({ datatype: 128, dim: [1, 1, 2], data: Uint8Array.of(1, 2, 3, 4, 5, 6), slope: 2 });
    expect(await levelOf(file)).toMatchObject({ shape: [2, 1, 1, 3], axes: [...'zyxs'], dtype: 'uint8' });
    expect(await valuesOf(file)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it.each([
    [0, 5, 'uint8', 4],
    [Number.NaN, Number.NaN, 'uint8', 4],
    [1, 0, 'uint8', 4],
    [1, -10, 'float64', -6],
    [0.5, Number.NaN, 'float64', 2],
  ])('takes slope %d and intercept %d', async (slope, intercept, dtype, last) => {
    expect((await levelOf(encode({ slope, intercept }))).dtype).toBe(dtype);
    expect((await valuesOf(encode({ slope, intercept })))[3]).toBe(last);
  });

  it('names, sizes and gives units to its axes', async () => {
    const image = await imageOf({
      dim: [1, 1, 1, 2, 2],
      pixdim: [1, -2, 3, 0, 5, 6],
      units: 3 + 16,
      toffset: 7,
    });
    const { axes, scale, units } = image.levels[0];
    expect([axes, scale, units]).toEqual([
      [...'ctzyx'],
      { x: 2, y: 3, t: 5 },
      { x: 'µm', y: 'µm', z: 'µm', t: 'ms' },
    ]);
    expect(image.transform).toEqual({ translate: { t: 7 } });
  });

  it('is placed by the sform, else the qform, else pixdim', async () => {
    const pixdim = [-1, 2, 3, 4];
    const sform = [
      [0, 5, 1, 10],
      [6, 0, 0, 20],
      [0, 0, 7, 30],
    ];
    const qform = [0, 0, Math.SQRT1_2, 1, 2, 3]; // a quarter turn about z
    const turned = [
      [0, -3, 0, 1],
      [2, 0, 0, 2],
      [0, 0, -4, 3],
    ];
    await expectAffine(await imageOf({ pixdim, sform, qform }), sform);
    await expectAffine(await imageOf({ pixdim, sform, dim: [2, 2] }), sform);
    await expectAffine(await imageOf({ pixdim, qform }), turned);
    await expectAffine(await imageOf({ pixdim, qform, sform: [[0]] }), turned);
    await expectAffine(await imageOf({ pixdim, qform: [0, 1.0000001, 0] }), [
      [-2, 0, 0, 0],
      [0, 3, 0, 0],
      [0, 0, 4, 0],
    ]);
    await expectAffine(await imageOf({ pixdim }), [
      [2, 0, 0, 0],
      [0, 3, 0, 0],
      [0, 0, 4, 0],
    ]);
  });

  it('finds the data after extensions, or with no offset stated', async () => {
    for (const offset of [0, 1024]) expect(await valuesOf(encode({ offset }))).toEqual([1, 2, 3, 4]);
  });

  it('is refused when cut short', async () => {
    const file = encode();
    for (const bytes of [file, gzipSync(file).subarray(0, -1)]) {
      for (const length of bytes.keys())
        await expectFailure(valuesOf(bytes.subarray(0, length)), 'corrupt-file', /truncated/);
    }
  });

  it('names what it cannot read', async () => {
    await expectFailure(imageOf({ datatype: 32 }), 'unsupported', /complex64/);
    await expectFailure(imageOf({ magic: `ni${version}` }), 'unsupported', /\.hdr and \.img/);
    await expectFailure(imageOf({ dim: [2, -2] }), 'corrupt-file', /dimensions/);
  });
});

describe('reading lazily', () => {
  const data = new Uint8Array(randomBytes(100 * 100 * 10));
  const plain = encodeNifti({ dim: [100, 100, 10], data });
  const same = async (bytes) => Buffer.from(await readAll(await levelOf(bytes))).equals(data);

  it('reads only the plane that is asked for', async () => {
    const file = fileOf(plain);
    await readChunk((await open(file))[0].levels[0], [3, 0, 0]);
    expect(file.log).toEqual([
      [0, 540],
      [30_352, 10_000],
    ]);
  });

  it('inflates the header at first, and the data once', async () => {
    const file = fileOf(gzipSync(plain));
    const [level] = (await open(file))[0].levels;
    expect(Math.max(...file.log.map(([offset, length]) => offset + length))).toBeLessThan(4096);
    file.log.length = 0;
    await Promise.all([readAll(level), readAll(level)]);
    expect(file.log).toEqual([[0, file.size]]);
  });

  it('gets over a failed download and a cancelled read', async () => {
    const file = fileOf(gzipSync(plain));
    const { read } = file;
    const [level] = (await open(file))[0].levels;
    file.read = () => Promise.reject(new Error('500'));
    await expect(readAll(level)).rejects.toThrow('500');
    file.read = read;
    const controller = new AbortController();
    const reads = [readChunk(level, [0, 0, 0], controller.signal), readChunk(level, [1, 0, 0])];
    controller.abort();
    expect((await Promise.allSettled(reads)).map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  });

  it('opens a header that claims too much, so that the caller can refuse it', async () => {
    const huge = encodeNifti({ dim: [30_000, 30_000, 30_000] });
    await expectFailure(readChunk(await levelOf(gzipSync(huge)), [0, 0, 0]), 'too-large');
    await expectFailure(readChunk(await levelOf(huge), [0, 0, 0]), 'corrupt-file', /truncated/);
  });

  it('reads many gzip members, padding, and bytes after the data', async () => {
    const members = [0, 200, 40_000, 70_000, plain.length].map((at, i, all) =>
      gzipSync(plain.subarray(at, all[i + 1])),
    );
    expect(await same(Buffer.concat(members))).toBe(true);
    expect(await same(Buffer.concat([gzipSync(plain), new Uint8Array(512)]))).toBe(true);
    expect(await same(gzipSync(Buffer.concat([plain, randomBytes(99)])))).toBe(true);
    members[2][999] ^= 1;
    await expectFailure(same(Buffer.concat(members)), 'corrupt-file', /checksum/);
  });

  it('reads a small gzipped file that is padded', async () => {
    expect(await valuesOf(Buffer.concat([gzipSync(encodeNifti()), new Uint8Array(512)]))).toEqual([
      1, 2, 3, 4,
    ]);
  });

  it('finds the end of a member wherever it falls', async () => {
    // Stored blocks make the compressed length exact, so the trailer crosses each step of the input.
    for (let cut = 2 ** 15 - 40; cut < 2 ** 15; cut++) {
      const members = [plain.subarray(0, cut), plain.subarray(cut)].map((part) =>
        gzipSync(part, { level: 0 }),
      );
      expect(await same(Buffer.concat(members))).toBe(true);
    }
  });

  it('checks the CRC', async () => {
    const packed = gzipSync(plain);
    packed[50_000] ^= 1;
    await expectFailure(same(packed), 'corrupt-file', /checksum/);
  });

  it('refuses other gzipped files', () =>
    expectFailure(levelOf(gzipSync('some text')), 'unsupported', /NIfTI/));
});
