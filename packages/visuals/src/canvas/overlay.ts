import { isEqual, type Pair, type Rect, spritesOf, type View } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Texture } from '../engine/engine.ts';
import { paintMarks } from './paint-sprite.ts';
import { Panel } from './panel.ts';
import fragment from './sprite.frag?raw';

/** Draws the overlays of a view. A sprite is painted again only when it looks different, not when it moves. */
export class Overlay {
  readonly #device: Device;
  readonly #panel: Panel;
  #painted: { key: unknown; texture: Texture }[] = [];

  constructor(device: Device) {
    this.#device = device;
    this.#panel = new Panel(device, fragment);
  }

  draw(view: View, names: ReadonlySet<string>, viewport: Rect, pixelRatio: number): void {
    const sprites = spritesOf(view, names);
    for (const { texture } of this.#painted.splice(sprites.length)) texture.dispose();
    for (const [i, { at, size, marks }] of sprites.entries()) {
      const side = (length: number): number =>
        Math.min(this.#device.limits.texture2d, Math.max(1, Math.round(length * pixelRatio)));
      const pixels: Pair = [side(size[0]), side(size[1])];
      const key = [marks, pixels, pixelRatio];
      if (!isEqual(this.#painted[i]?.key, key)) {
        const texture = this.#device.createTexture({ format: 'rgba8', size: pixels, filter: 'nearest' });
        this.#painted[i]?.texture.dispose();
        this.#painted[i] = { key, texture };
        texture.write(paintMarks(marks, pixels, pixelRatio), [0, 0, 0], [...pixels, 1]);
      }
      const corner: Pair = [
        Math.round(at[0] * pixelRatio) - viewport.width / 2,
        Math.round(at[1] * pixelRatio) - viewport.height / 2,
      ];
      this.#panel.draw(viewport, { sprite: this.#painted[i]!.texture, corner }, { corner, size: pixels });
    }
  }

  dispose(): void {
    for (const { texture } of this.#painted) texture.dispose();
    this.#panel.dispose();
  }
}
