import { hasText } from '../binary/bytes.ts';
import type { Component, Frame } from './frame.ts';
import { Marker, type Segment } from './segments.ts';

/**
 * Turns three stored components into RGB, in place, the way libjpeg does. jpeg-js's own conversion repeats
 * chroma samples where libjpeg interpolates, rounds down, and takes a file stored as RGB for YCbCr.
 */
export function toRgb(pixels: Uint8Array, frame: Frame, segments: readonly Segment[]): void {
  frame.components.forEach((component, channel) => {
    interpolate(pixels, channel, component, frame);
  });
  if (!isYCbCr(frame, segments)) return;
  // A clamped array rounds and clips on assignment.
  const rgb = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  for (let at = 0; at < pixels.length; at += 3) {
    const luma = pixels[at]!;
    const blue = pixels[at + 1]! - 128;
    const red = pixels[at + 2]! - 128;
    rgb[at] = luma + 1.402 * red;
    rgb[at + 1] = luma - 0.344136 * blue - 0.714136 * red;
    rgb[at + 2] = luma + 1.772 * blue;
  }
}

function isYCbCr({ components }: Frame, segments: readonly Segment[]): boolean {
  const find = (wanted: number, name: string): Uint8Array | undefined =>
    segments.find(({ marker, body }) => marker === wanted && hasText(body, name))?.body;
  if (find(Marker.APP0, 'JFIF\0')) return true;
  const adobe = find(Marker.APP14, 'Adobe');
  if (adobe) return adobe[11] !== 0;
  return String.fromCharCode(...components.map(({ id }) => id)) !== 'RGB';
}

/** Replaces the repeated samples of a halved component by a mix of 3 parts the nearest and 1 part the next. */
function interpolate(pixels: Uint8Array, channel: number, { xStep, yStep }: Component, frame: Frame): void {
  const { width, height } = frame;
  const columns = Math.ceil(width / xStep);
  const rows = Math.ceil(height / yStep);
  // In these cases libjpeg repeats the samples too.
  if (xStep * yStep === 1 || xStep > 2 || yStep > 2 || (xStep === 2 && columns <= 2)) return;

  const plane = new Uint8Array(columns * rows);
  for (let y = 0, to = 0; y < height; y += yStep) {
    for (let x = 0; x < width; x += xStep) plane[to++] = pixels[(y * width + x) * 3 + channel]!;
  }
  const rounded = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  const across = neighbours(width, xStep);
  const down = neighbours(height, yStep);
  const line = new Uint16Array(columns);
  for (let y = 0, to = channel; y < height; y++) {
    const nearest = down.nearest[y]! * columns;
    const next = down.next[y]! * columns;
    for (let i = 0; i < columns; i++) line[i] = 3 * plane[nearest + i]! + plane[next + i]!;
    for (let x = 0; x < width; x++, to += 3) {
      rounded[to] = (3 * line[across.nearest[x]!]! + line[across.next[x]!]!) / 16;
    }
  }
}

/** For each pixel along an axis, the two samples that lie closest to its centre. */
function neighbours(length: number, step: number): { nearest: Uint16Array; next: Uint16Array } {
  const nearest = Uint16Array.from({ length }, (_, i) => Math.floor(i / step));
  if (step === 1) return { nearest, next: nearest };
  const last = nearest[length - 1]!;
  return { nearest, next: nearest.map((at, i) => (i % 2 ? Math.min(at + 1, last) : Math.max(at - 1, 0))) };
}
