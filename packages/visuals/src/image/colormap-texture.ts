import { type Colormap, MOST_COLORS } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Texture } from '../engine/engine.ts';

/**
 * A colormap as a row of texels, so close together that the nearest one will do. Filtering is left out
 * because GPUs round it differently.
 */
export class ColormapTexture {
  readonly texture: Texture;
  /** The share of the texture's width from the first colour to the last. */
  scale = 0;
  #shown?: Colormap;

  constructor(device: Device) {
    this.texture = device.createTexture({ format: 'rgba8', size: [MOST_COLORS, 1], filter: 'nearest' });
  }

  show(colormap: Colormap): void {
    if (colormap === this.#shown) return;
    // Each of its colours gets a texel of its own; where there is room, so does each value of a byte.
    const gaps = colormap.colors.length - 1;
    const grain = 2040 % gaps === 0 ? 2040 : gaps;
    const last = grain * Math.floor((MOST_COLORS - 1) / grain);
    this.scale = last / MOST_COLORS;
    const texels = new Uint8Array(4 * (last + 1));
    for (let i = 0; i <= last; i++) {
      const color = colormap.at(i / last);
      for (let part = 0; part < 4; part++) texels[4 * i + part] = Math.round(color[part]! * 255);
    }
    this.texture.write(texels, [0, 0, 0], [last + 1, 1, 1]);
    this.#shown = colormap;
  }

  dispose(): void {
    this.texture.dispose();
  }
}
