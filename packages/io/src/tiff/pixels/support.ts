import type { DType } from '@microvis/core';
import { corrupt, unsupported } from '../../file-errors.ts';
import { type Page, samplesPerSegment } from '../structure/page.ts';
import { Compression, Photometric, SampleFormat } from '../structure/tags.ts';
import { codecOf } from './codecs.ts';

const COLORS = 'grey, RGB, palette, and YCbCr in JPEG';
const SAMPLES = 'integers of 1 to 32 or of 64 bits, and floats of 16, 32 or 64 bits';

// Beside grey, RGB and palette: a mask, and the two kinds of raw sensor data.
const readAsStored = [0, 1, 2, 3, 4, 32803, 34892];
const otherColors: Record<number, string> = {
  5: 'CMYK',
  6: 'YCbCr, outside interleaved JPEG',
  8: 'CIELab',
  9: 'ICCLab',
  10: 'ITULab',
  32844: 'LogL',
  32845: 'LogLuv',
};

/** The smallest type that holds the page's samples, if there is one. */
export function dtypeOf({ bits, sampleFormat }: Page): DType | undefined {
  if (sampleFormat === SampleFormat.Float) {
    return bits === 16 || bits === 32 || bits === 64 ? `float${bits}` : undefined;
  }
  const size = bits === 64 ? 64 : ([8, 16, 32] as const).find((room) => bits <= room);
  if (size === undefined) return undefined;
  if (sampleFormat === SampleFormat.Signed) return `int${size}`;
  if (sampleFormat !== SampleFormat.Unsigned && sampleFormat !== SampleFormat.Undefined) return undefined;
  return bits === 1 ? 'bool' : `uint${size}`;
}

/** Refuses, by name, a page that would be misread. */
export function checkSupported(page: Page): void {
  const { bits, sampleFormat, photometric, predictor } = page;
  codecOf(page);
  if (page.depth > 1) throw unsupported('it is a volume in one page (ImageDepth)', 'one page for each plane');
  if (page.mixed) throw unsupported('the samples of its pixels differ in bits or format', 'equal samples');
  if (!dtypeOf(page)) {
    const kinds = ['integers', 'integers', 'floats', 'integers', 'complex integers', 'complex floats'];
    const kind = kinds[sampleFormat - 1] ?? `samples of format ${sampleFormat}`;
    throw unsupported(`it holds ${bits}-bit ${kind}`, SAMPLES);
  }
  const isJpeg = page.compression === Compression.Jpeg;
  const count = samplesPerSegment(page);
  if (!readAsStored.includes(photometric) && !(photometric === Photometric.YCbCr && isJpeg && count === 3)) {
    const name = otherColors[photometric] ?? `of photometric interpretation ${photometric}`;
    throw unsupported(`its colours are ${name}`, COLORS);
  }
  if (isJpeg && (bits !== 8 || (count !== 1 && count !== 3))) {
    throw unsupported(`it holds JPEG of ${count} × ${bits} bits`, 'JPEG of 8 bits, grey or RGB');
  }
  if (photometric === Photometric.Palette) {
    if (page.samples > 1) throw unsupported('it has a palette and further samples', COLORS);
    if (bits > 16 || sampleFormat === SampleFormat.Float) throw corrupt('its samples cannot index a palette');
  }
  const isWhole = [8, 16, 32, 64].includes(bits);
  if (predictor !== 1 && !(isWhole && (predictor === 2 || predictor === 3))) {
    const found = `it uses predictor ${predictor} on ${bits}-bit samples`;
    throw unsupported(found, 'predictors 2 and 3, on samples of 8, 16, 32 or 64 bits');
  }
}
