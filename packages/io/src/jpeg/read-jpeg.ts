import { NDArray } from '@microvis/core';
import { decode } from 'jpeg-js';
import { concat } from '../binary/bytes.ts';
import { checkSize, isOutOfMemory, unsupported, workingLimit } from '../file-errors.ts';
import type { ReadOptions } from '../reader.ts';
import { toRgb } from './color.ts';
import { type Frame, isFrame, parseFrame, SUPPORTED } from './frame.ts';
import { checkScans } from './scans.ts';
import { Marker, readSegments, type Segment } from './segments.ts';

export function read(bytes: Uint8Array, { maxBytes }: ReadOptions = {}): NDArray {
  const segments = readSegments(bytes);
  const frame = parseFrame(segments);
  const { width, height } = frame;
  checkSize(`decoding a JPEG of ${width} × ${height} pixels`, workingMemory(frame), workingLimit(maxBytes));
  checkSize(`an image of ${width} × ${height} pixels`, width * height * frame.components.length, maxBytes);
  const { overruns } = checkScans(segments, frame);

  let pixels: Uint8Array;
  try {
    pixels = decodeComponents(segments);
  } catch (error) {
    if (!overruns || isOutOfMemory(error)) throw error;
    const found = 'it has a scan of one component that ends in the middle of a restart interval';
    throw unsupported(found, `${SUPPORTED}, with restart intervals of whole rows`);
  }
  if (frame.components.length === 3) {
    toRgb(pixels, frame, segments);
    return new NDArray({ data: pixels, shape: [height, width, 3], axes: 'yxs' });
  }
  const grey = new Uint8Array(width * height);
  for (let i = 0; i < grey.length; i++) grey[i] = pixels[3 * i]!;
  return new NDArray({ data: grey, shape: [height, width], axes: 'yx' });
}

/** In bytes. jpeg-js holds 5 for each stored sample, then each component at full size, then RGB. */
function workingMemory({ width, height, components }: Frame): number {
  return width * height * components.reduce((sum, { xStep, yStep }) => sum + 5 / (xStep * yStep) + 1, 3);
}

/** Three bytes for each pixel, with no conversion of colour. Grey comes three times. */
function decodeComponents(segments: readonly Segment[]): Uint8Array {
  // Metadata is left out: an Adobe segment would override `colorTransform`.
  const needed: number[] = [Marker.DQT, Marker.DHT, Marker.DRI, Marker.SOS];
  const kept = segments.filter(({ marker }) => isFrame(marker) || needed.includes(marker));
  const file = concat([[0xff, Marker.SOI], ...kept.map(bytesToDecode), [0xff, Marker.EOI]]);
  return decode(file, {
    // The default is a Buffer, which browsers lack.
    useTArray: true,
    formatAsRGBA: false,
    colorTransform: false,
    // It forgives only blocks below the image, which a valid last restart interval runs into.
    tolerantDecoding: true,
    // The defaults refuse ordinary large photographs, and the size is already checked.
    maxResolutionInMP: Infinity,
    maxMemoryUsageInMB: Infinity,
  }).data;
}

// jpeg-js pads even a lone component to its sampling factors, and can then overrun as `checkScans` describes.
function bytesToDecode({ marker, body, bytes }: Segment): Uint8Array {
  const isGreyFrame = isFrame(marker) && body[5] === 1;
  return isGreyFrame ? bytes.with(-2, 0x11) : bytes;
}
