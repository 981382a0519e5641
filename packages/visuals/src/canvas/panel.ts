import { fromRows, type Pair, type Rect } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Program, Uniform, World } from '../engine/engine.ts';
import { recipes } from '../node/blending.ts';
import { compose } from '../shaders/compose.ts';
import { screenPatch } from '../shaders/screen-patch.ts';
import vertex from '../shaders/square.vert?raw';
import { middleOf } from './viewport.ts';

/** One fragment shader over a rectangle of the canvas. It has a world of its own, to stay out of the user's. */
export class Panel {
  readonly #world: World;
  readonly #program: Program;

  constructor(device: Device, fragment: string) {
    this.#world = device.engine.createWorld();
    this.#program = this.#world.root.createProgram(compose({ vertex, fragment }), device.square);
    this.#program.setState({ ...recipes['translucent-no-depth'], order: 0 });
    this.#program.set('opacity', 1);
  }

  /** `part` spares the rest of the viewport. Its corner counts from the middle, with y down. */
  draw(
    viewport: Rect,
    uniforms: Readonly<Record<string, Uniform>>,
    part?: { corner: Pair; size: Pair },
  ): void {
    const { width, height } = viewport;
    const {
      corner: [x, y],
      size,
    } = part ?? { corner: [-width / 2, -height / 2], size: [width, height] };
    const toClip = screenPatch([width, height], fromRows(), [
      [x, y, 0],
      [x + size[0], y + size[1], 0],
    ]);
    if (!toClip) return;
    this.#program.set('toClip', toClip);
    this.#program.set('viewportMiddle', middleOf(viewport));
    for (const [name, value] of Object.entries(uniforms)) this.#program.set(name, value);
    this.#world.draw(viewport);
  }

  dispose(): void {
    this.#program.dispose();
    this.#world.dispose();
  }
}
