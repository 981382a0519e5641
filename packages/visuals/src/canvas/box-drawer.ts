import type { Box, Pair, Rgba } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import fragment from './box.frag?raw';
import { Panel } from './panel.ts';
import { middleOf, viewportOf } from './viewport.ts';

/** Draws the border and the background of a view. */
export class BoxDrawer {
  readonly #panel: Panel;

  constructor(device: Device) {
    this.#panel = new Panel(device, fragment);
  }

  draw({ border, padding }: Box, canvasSize: Pair, backgroundColor: Rgba, borderColor: Rgba): void {
    const [x, y] = middleOf(border);
    const inside = [
      padding.x - x,
      padding.y - y,
      padding.x + padding.width - x,
      padding.y + padding.height - y,
    ];
    this.#panel.draw(viewportOf(border, canvasSize), { inside, backgroundColor, borderColor });
  }

  dispose(): void {
    this.#panel.dispose();
  }
}
