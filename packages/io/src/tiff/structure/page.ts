import { corrupt } from '../../file-errors.ts';
import { Directory } from './directory.ts';
import { Compression, Photometric, SampleFormat, type TagName } from './tags.ts';

/** What a directory says about its pixels. A segment is a strip or a tile. */
export interface Page {
  readonly directory: Directory;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly samples: number;
  /** Whether each sample has segments of its own. */
  readonly planar: boolean;
  readonly bits: number;
  readonly sampleFormat: number;
  /** Whether the samples differ in bits or format. */
  readonly mixed: boolean;
  /** What the samples after the colour mean: 0 for anything, 1 or 2 for alpha. */
  readonly extraSamples: readonly number[];
  readonly photometric: number;
  readonly compression: number;
  readonly predictor: number;
  readonly lowBitFirst: boolean;
  readonly tiled: boolean;
  readonly segmentWidth: number;
  /** For strips, this may exceed `height`. */
  readonly segmentHeight: number;
  /** Whether it is marked as a smaller copy of another page. */
  readonly reduced: boolean;
  /** Whether it is marked as the transparency of another page. */
  readonly mask: boolean;
  /** Added to the offset of each segment, for a plane that has no directory of its own. */
  readonly shift: number;
}

export async function readPage(directory: Directory, signal?: AbortSignal): Promise<Page> {
  const number = (name: TagName): Promise<number | undefined> => directory.number(name, signal);
  const positive = async (name: TagName, fallback?: number, most = 2 ** 32): Promise<number> => {
    const value = (await number(name)) ?? fallback;
    if (value === undefined) throw corrupt(`a page has no ${name} tag`);
    if (!Number.isInteger(value) || value < 1 || value > most) throw corrupt(`its ${name} is ${value}`);
    return value;
  };
  const width = await positive('ImageWidth');
  const height = await positive('ImageLength');
  const samples = await positive('SamplesPerPixel', 1, 0xffff);
  const perSample = (name: TagName): Promise<number[]> =>
    directory.numbers(name, signal, 0, Math.min(samples, directory.count(name)));
  const varies = async (name: TagName): Promise<boolean> => new Set(await perSample(name)).size > 1;
  const tiled = directory.count('TileWidth') > 0;
  const compression = (await number('Compression')) ?? Compression.None;
  const kind = (await number('NewSubfileType')) ?? 0;
  // As in libtiff, a Predictor tag that is left over on such data means nothing.
  const predicts = compression !== Compression.None && compression !== Compression.Jpeg;
  const guess = samples === 3 ? Photometric.Rgb : Photometric.MinIsBlack;
  const rows = (await number('RowsPerStrip')) ? await positive('RowsPerStrip', undefined, Infinity) : height;
  return {
    directory,
    width,
    height,
    depth: (await number('ImageDepth')) ?? 1,
    samples,
    planar: samples > 1 && (await positive('PlanarConfiguration', 1, 2)) === 2,
    bits: await positive('BitsPerSample', 1),
    sampleFormat: (await number('SampleFormat')) ?? SampleFormat.Unsigned,
    mixed: (await varies('BitsPerSample')) || (await varies('SampleFormat')),
    extraSamples: await perSample('ExtraSamples'),
    photometric: (await number('PhotometricInterpretation')) ?? guess,
    compression,
    predictor: (predicts && (await number('Predictor'))) || 1,
    lowBitFirst: (await number('FillOrder')) === 2 && compression !== Compression.Jpeg,
    tiled,
    segmentWidth: tiled ? await positive('TileWidth') : width,
    segmentHeight: tiled ? await positive('TileLength') : rows,
    reduced: (kind & 1) !== 0 || (await number('SubfileType')) === 2,
    mask: (kind & 4) !== 0,
    shift: 0,
  };
}

const MOST_SUB_PAGES = 64;

/** The pages in the SubIFDs of a page. */
export async function readSubPages({ directory }: Page, signal?: AbortSignal): Promise<Page[]> {
  const listed = Math.min(directory.count('SubIFDs'), MOST_SUB_PAGES);
  const offsets = await directory.numbers('SubIFDs', signal, 0, listed);
  const pages: Page[] = [];
  for (const offset of offsets) {
    const child = await Directory.read(directory.file, offset, signal);
    if (child.count('ImageWidth') > 0) pages.push(await readPage(child, signal));
    // Some writers list only the first, and chain the rest to it.
    if (listed > 1 || child.next === 0) continue;
    if (offsets.includes(child.next)) throw corrupt('its SubIFDs form a loop');
    if (offsets.length < MOST_SUB_PAGES) offsets.push(child.next);
  }
  return pages;
}

export function samplesPerSegment(page: Page): number {
  return page.planar ? 1 : page.samples;
}

/** The size of one row of a segment, once decompressed. Rows start on whole bytes. */
export function rowBytes(page: Page): number {
  return Math.ceil((page.segmentWidth * samplesPerSegment(page) * page.bits) / 8);
}

/** Equal for pages whose pixels are of one kind, whatever their size and compression. */
export function pixelKind({ samples, bits, sampleFormat, photometric }: Page): string {
  // YCbCr is read as RGB.
  const color = photometric === Photometric.YCbCr ? Photometric.Rgb : photometric;
  return [samples, bits, sampleFormat, color].join();
}

/** Equal for pages that can be planes of one array. */
export function planeKind(page: Page): string {
  return [page.width, page.height, pixelKind(page)].join();
}
