import { allocate, type DType, MicrovisError, type NDArray, type TypedArray } from '@microvis/core';
import { ascii } from '../binary/bytes.ts';
import { checkSize } from '../file-errors.ts';
import { Compression, Photometric, SampleFormat } from '../tiff/structure/tags.ts';
import { type Arranged, arrange, bytesOf } from './arrange.ts';
import { encodeDirectory, type Field, toRational } from './tiff-directory.ts';

const ADVICE = "Name its axes with `axes`, or use 'npy'.";
const HEADER = [...ascii('II'), 42, 0, 8, 0, 0, 0];

/** What is written for the types that ImageJ cannot open. */
const standIns: Partial<Record<DType, DType>> = {
  bool: 'uint8',
  int8: 'int16',
  float16: 'float32',
  float64: 'float32',
  int64: 'int32',
  uint64: 'uint32',
};

/** Laid out as ImageJ does: the first directory, all planes in one piece, then the other directories. */
export function write(array: NDArray): Uint8Array<ArrayBuffer> {
  const dtype = standIns[array.dtype] ?? array.dtype;
  const arranged = arrangePlanes(array);
  const values = convert(arranged.values, array.dtype, dtype);
  const [frames = 1, slices = 1, channels = 1, height = 1, width = 1, samples = 1] = arranged.shape;
  const count = frames * slices * channels;
  const planeBytes = values.byteLength / count;
  const [t, z, , y, x] = arranged.names.map((name = '') => ({
    step: array.scale[name],
    unit: array.units[name],
  }));
  const format = { u: SampleFormat.Unsigned, i: SampleFormat.Signed }[dtype[0]!] ?? SampleFormat.Float;
  const shared: Field[] = [
    ['NewSubfileType', 'long', [0]],
    ['ImageWidth', 'long', [width]],
    ['ImageLength', 'long', [height]],
    ['BitsPerSample', 'short', Array(samples).fill(8 * values.BYTES_PER_ELEMENT)],
    ['Compression', 'short', [Compression.None]],
    ['PhotometricInterpretation', 'short', [samples > 1 ? Photometric.Rgb : Photometric.MinIsBlack]],
    ['SamplesPerPixel', 'short', [samples]],
    ['RowsPerStrip', 'long', [height]],
    ['StripByteCounts', 'long', [planeBytes]],
    ['XResolution', 'rational', resolution(x?.step)],
    ['YResolution', 'rational', resolution(y?.step)],
    // No unit: the description names it.
    ['ResolutionUnit', 'short', [1]],
  ];
  if (samples === 1) shared.push(['SampleFormat', 'short', [format]]);
  // Alpha that is not premultiplied.
  if (samples === 4) shared.push(['ExtraSamples', 'short', [2]]);
  const unit = x?.unit ?? y?.unit;
  const description = describe({
    // ImageJ takes the version only as a sign that the rest is its own.
    ImageJ: '1.11a',
    images: count,
    channels: channels > 1 && channels,
    slices: slices > 1 && slices,
    frames: frames > 1 && frames,
    hyperstack: count > 1,
    mode: channels > 1 && samples === 1 && 'composite',
    unit,
    yunit: y?.unit !== unit && y?.unit,
    zunit: z?.unit !== unit && z?.unit,
    spacing: z?.step && Math.abs(z.step),
    finterval: t?.step && Math.abs(t.step),
    tunit: t?.unit === 's' ? 'sec' : t?.unit,
  });

  const directory = (plane: number, start: number, pixels: number, next: number): Uint8Array => {
    const own: Field[] = plane === 0 ? [['ImageDescription', 'ascii', [...ascii(description), 0]]] : [];
    return encodeDirectory([...shared, ...own, ['StripOffsets', 'long', [pixels]]], start, next);
  };
  const dataStart = HEADER.length + directory(0, 0, 0, 0).length;
  const tailStart = dataStart + values.byteLength + (values.byteLength % 2);
  const directorySize = directory(1, 0, 0, 0).length;
  const startOf = (plane: number): number =>
    plane ? tailStart + (plane - 1) * directorySize : HEADER.length;
  const size = count > 1 ? startOf(count) : dataStart + values.byteLength;
  checkSize('a TIFF of this array', size, 2 ** 32 - 1);
  const file = new Uint8Array(size);
  file.set(HEADER);
  file.set(bytesOf(values), dataStart);
  for (let plane = 0; plane < count; plane++) {
    const next = plane + 1 < count ? startOf(plane + 1) : 0;
    file.set(directory(plane, startOf(plane), dataStart + plane * planeBytes, next), startOf(plane));
  }
  return file;
}

/** In the order tzcyxs. Samples that ImageJ cannot take as a colour become channels. */
function arrangePlanes(array: NDArray): Arranged {
  const lengthOf = (axis: string): number => array.shape[array.axes.indexOf(axis)] ?? 1;
  const samples = lengthOf('s');
  const isOnePlane =
    array.shape.filter((length) => length > 1).length <= 3 &&
    [...'tzc'].every((axis) => lengthOf(axis) === 1);
  const isColor =
    array.dtype === 'uint8'
      ? samples === 3 || samples === 4
      : array.dtype === 'uint16' && samples === 3 && isOnePlane;
  if (samples === 1 || isColor) return arrange(array, 'tzcyxs', 'TIFF', ADVICE);
  if (lengthOf('c') === 1) return arrange(array, 'tzsyx', 'TIFF', ADVICE);
  const found = `channels that each have ${samples} samples of ${array.dtype}`;
  throw new MicrovisError(
    'unsupported',
    `ImageJ cannot open ${found}. Write each channel alone, or use 'npy'.`,
  );
}

function convert(values: TypedArray, from: DType, to: DType): TypedArray {
  if (from === to || from === 'bool' || from === 'float16') return values;
  const converted = allocate(to, values.length);
  for (let i = 0; i < values.length; i++) {
    const value = Number(values[i]);
    converted[i] = value;
    if (Object.is(converted[i], value)) continue;
    const reason = `ImageJ cannot open ${from}, and ${to} cannot hold the value ${values[i]} exactly`;
    throw new MicrovisError('unsupported', `${reason}. Convert the data to ${to} yourself, or use 'npy'.`);
  }
  return converted;
}

function resolution(step = 1): [number, number] {
  const fraction = toRational(1 / Math.abs(step));
  if (fraction) return fraction;
  throw new MicrovisError(
    'unsupported',
    `TIFF cannot state a pixel size of ${step}. Use a unit nearer to it.`,
  );
}

/** ImageJ's `key=value` lines, without those that have no value. It reads them as Java properties. */
function describe(properties: Record<string, string | number | boolean | undefined>): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return Object.entries(properties)
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${String(value).replace(/[^ -~]|\\/g, escaped)}\n`)
    .join('');
}
