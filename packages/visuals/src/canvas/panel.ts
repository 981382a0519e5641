import { fromRows, type Rect } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Program, Uniform, World } from '../engine/engine.ts';
import { recipes } from '../node/blending.ts';
import { compose } from '../shaders/compose.ts';
import vertex from '../shaders/square.vert?raw';
import { middleOf } from './viewport.ts';

/** One fragment shader over a rectangle of the canvas. It has a world of its own, to stay out of the user's. */
export class Panel {
  readonly #world: World;
  readonly #program: Program;

  constructor(device: Device, fragment: string) {
    this.#world = device.engine.createWorld();
    this.#program = this.#world.root.createProgram(compose({ vertex, fragment }), device.square);
    const { finishing, ...state } = recipes['translucent-no-depth'];
    this.#program.setState({ ...state, order: 0 });
    this.#program.set('finishing', finishing);
    this.#program.set('opacity', 1);
    this.#program.set('toClip', fromRows([2, 0, 0, -1], [0, 2, 0, -1]));
  }

  draw(viewport: Rect, uniforms: Readonly<Record<string, Uniform>>): void {
    this.#program.set('viewportMiddle', middleOf(viewport));
    for (const [name, value] of Object.entries(uniforms)) this.#program.set(name, value);
    this.#world.draw(viewport);
  }

  dispose(): void {
    this.#program.dispose();
    this.#world.dispose();
  }
}
