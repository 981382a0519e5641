import type { Canvas } from '../canvas/canvas.ts';
import type { Pair } from '../space/position.ts';
import { contains } from '../view/layout.ts';
import type { View } from '../view/view.ts';
import { CameraDriver } from './camera-driver.ts';
import type { Input } from './input.ts';

/** Hands the input of a canvas to the view that it is meant for. */
export class InputRouter {
  readonly #canvas: Canvas;
  readonly #drivers = new WeakMap<View, CameraDriver>();
  /** A drag belongs to the view where it began, wherever it goes. */
  readonly #captures = new Map<number, View>();

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  handle(input: Input): boolean {
    if (!('point' in input)) return false;
    const id = input.type === 'wheel' ? -1 : input.pointerId;
    const view = this.#captures.get(id) ?? this.#viewAt(input.point);
    if (!view) return false;
    if (input.type === 'pointerdown') this.#captures.set(id, view);
    if (input.type === 'pointerup' || input.type === 'pointercancel') this.#captures.delete(id);
    const driver = this.#drivers.get(view) ?? new CameraDriver(view);
    this.#drivers.set(view, driver);
    return driver.handle(input);
  }

  #viewAt([x, y]: Pair): View | undefined {
    const { pixelRatio } = this.#canvas.screen;
    return this.#canvas.views.findLast(
      (view) => view.visible && contains(view.box.content, [x * pixelRatio, y * pixelRatio]),
    );
  }
}
