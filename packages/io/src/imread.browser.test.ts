import { describe, expect, it, vi } from 'vitest';
import { expectFailure } from '../test/failures.ts';
import { imread } from './index.ts';

/** A file written by the browser, with hard edges of colour, and the RGBA that the browser reads from it. */
async function picture(type) {
  const context = new OffscreenCanvas(37, 23).getContext('2d', { willReadFrequently: true });
  ['white', 'red', 'blue', 'lime'].forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(7 * i, 5 * i, 37, 23);
  });
  const blob = await context.canvas.convertToBlob({ type, quality: 0.9 });
  context.drawImage(await createImageBitmap(blob, { colorSpaceConversion: 'none' }), 0, 0);
  return { blob, rgba: context.getImageData(0, 0, 37, 23).data };
}

describe('imread in a browser', () => {
  it('reads a Blob, a File, bytes, and blob: and data: URLs', async () => {
    const { blob, rgba } = await picture('image/png');
    const buffer = await blob.arrayBuffer();
    const url = URL.createObjectURL(blob);
    const dataUrl = `data:image/png;base64,${btoa(String.fromCharCode(...new Uint8Array(buffer)))}`;
    for (const source of [blob, new File([blob], 'a.jpg'), buffer, url, new URL(url), dataUrl]) {
      expect([...(await imread(source)).data]).toEqual([...rgba]);
    }
    URL.revokeObjectURL(url);
  });

  it('decodes a JPEG as the browser does, at edges of colour too', async () => {
    const { blob, rgba } = await picture('image/jpeg');
    const { data, shape } = await imread(blob);
    expect(shape).toEqual([23, 37, 3]);
    const rgb = [...rgba].filter((_, i) => i % 4 < 3);
    expect(Math.max(...rgb.map((value, i) => Math.abs(value - data[i])))).toBeLessThanOrEqual(4);
  });

  it('takes a path as a URL, and reports a 404', () =>
    expectFailure(imread('/corpus/missing.png'), 'read-failed', /'\/corpus\/missing.png'.*404/));

  it('mentions CORS when the browser refuses a request', () => {
    vi.spyOn(globalThis, 'fetch').mockRejectedValue(new TypeError('Failed to fetch'));
    return expectFailure(imread('/cells.png'), 'read-failed', /cells.png.*CORS/);
  });
});
