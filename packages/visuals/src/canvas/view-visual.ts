import {
  type Adaptor,
  type Box,
  type Color,
  isEqual,
  type Pair,
  type Rgba,
  toRgba,
  type View,
  type ViewAdaptor,
  type ViewFrame,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { World } from '../engine/engine.ts';
import { drawScene, type Surroundings } from '../node/draw-scene.ts';
import type { Workshop } from '../node/frame.ts';
import type { NodeVisual } from '../node/node-visual.ts';
import boxShader from './box.frag?raw';
import { Panel } from './panel.ts';
import { isEmpty, middleOf, viewportOf } from './viewport.ts';

export const BLACK: Rgba = [0, 0, 0, 1];

/** What a view needs of its canvas to draw one frame. */
export interface CanvasPass extends Omit<Surroundings, 'viewport'> {
  readonly size: Pair;
  requestFrame(): void;
}

/** The adaptor of a View: its box, and in that its scene. */
export class ViewVisual implements Adaptor<View>, ViewAdaptor, Workshop {
  readonly device: Device;
  readonly world: World;
  #root?: NodeVisual;
  #box?: Panel;
  #backgroundColor = BLACK;
  #borderColor = BLACK;

  constructor(device: Device) {
    this.device = device;
    this.world = device.engine.createWorld();
  }

  draw({ box, viewpoint }: ViewFrame, canvas: CanvasPass): void {
    this.#drawBox(box, canvas.size);
    if (!this.#root || isEmpty(box.content)) return;
    const viewport = viewportOf(box.content, canvas.size);
    const frame = { ...viewpoint, middle: middleOf(viewport), requestFrame: canvas.requestFrame };
    const isOnBlack =
      this.#backgroundColor[3] === 0 ? canvas.isOnBlack : isEqual(this.#backgroundColor, BLACK);
    drawScene(this, this.#root, frame, { ...canvas, viewport, isOnBlack });
  }

  _vis_set_background_color(color: Color): void {
    this.#backgroundColor = toRgba(color);
  }

  _vis_set_border_color(color: Color): void {
    this.#borderColor = toRgba(color);
  }

  _vis_add_node(root: NodeVisual): void {
    this.#root = root;
    root.group.setParent(this.world.root);
  }

  _vis_remove_node(root: NodeVisual): void {
    this.#root = undefined;
    root.group.setParent(undefined);
  }

  _vis_get_native(): unknown {
    return this.world.native;
  }

  _vis_close(): void {
    this.#box?.dispose();
    this.world.dispose();
  }

  #drawBox({ border, padding }: Box, canvasSize: Pair): void {
    if (isEmpty(border) || (this.#backgroundColor[3] === 0 && isEqual(border, padding))) return;
    const [x, y] = middleOf(border);
    this.#box ??= new Panel(this.device, boxShader);
    this.#box.draw(viewportOf(border, canvasSize), {
      inside: [padding.x - x, padding.y - y, padding.x + padding.width - x, padding.y + padding.height - y],
      backgroundColor: this.#backgroundColor,
      borderColor: this.#borderColor,
    });
  }
}
