import type { DataInput } from '@microvis/core';
import { type ShownCanvas, type ShowOptions, show } from './show.ts';

/**
 * Shows an array as an image, and returns its canvas at once. Of a stack it shows one plane, with each channel
 * in its own colour.
 *
 * @example
 * const canvas = imshow(await imread('camera.png'), { cmap: 'viridis', controls: true });
 * canvas.node.gamma = 0.5;
 */
export function imshow(data: DataInput, options: ShowOptions = {}): ShownCanvas {
  return show('imshow', data, options, (canvas, scene, overlays) => canvas.addView({ ...overlays, scene }));
}
