import type { DataInput } from '@microvis/core';
import { type Arrange, type ShownCanvas, type ShowOptions, show } from './show.ts';
import { OBLIQUE, spaceAxes } from './space-axes.ts';

/**
 * Shows a stack as a volume that can be turned, and returns its canvas at once.
 *
 * @example
 * volshow(await imread('stent.npz'), { rendering: 'iso', isoThreshold: 600 });
 */
export function volshow(data: DataInput, options: ShowOptions = {}): ShownCanvas {
  const arrange: Arrange = (canvas, scene, overlays) => {
    const view = canvas.addView({ ...overlays, scene, camera: OBLIQUE });
    view.dims.displayed = spaceAxes('volshow', view.dims);
    return view;
  };
  return show('volshow', data, options, arrange, { interpolation: 'linear' });
}
