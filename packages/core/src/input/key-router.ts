import type { Canvas } from '../canvas/canvas.ts';
import type { Node } from '../nodes/node.ts';
import { drawOrder } from '../nodes/tree.ts';
import type { View } from '../view/view.ts';
import { findHandler, type Running, start } from './bindings.ts';
import { Dispatch, lineOf } from './dispatch.ts';
import type { ViewKeyEvent } from './events.ts';
import { FlyKeys } from './fly-keys.ts';
import type { KeyInput } from './input.ts';
import { combosOf } from './key-combos.ts';

/** Hands keys to listeners, then to the nearest binding, and failing that to the camera. */
export class KeyRouter {
  readonly #canvas: Canvas;
  readonly #flyKeys: FlyKeys;
  /** The generator handlers that wait for their key to come up, by its code. */
  readonly #held = new Map<string, { running: Running<ViewKeyEvent>; press: KeyInput; view: View }>();

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.#flyKeys = new FlyKeys(() => canvas.stage);
  }

  handle(input: KeyInput, view: View): boolean {
    const dispatch = new Dispatch(input, view, view.hover);
    // The node under the pointer is the nearest; after it, the others from the top down.
    const nodes = drawOrder<Node>(view.scene)
      .map(({ member }) => member)
      .filter((node) => node.interactive)
      .reverse();
    const nearest = dispatch.event.node ?? nodes[0];
    dispatch.emit(nearest);
    if (input.type === 'keyup') return this.#release(input) || dispatch.isPrevented;
    if (dispatch.isPrevented || this.#held.has(input.code)) return true;

    const owners = [
      ...lineOf(nearest).slice(0, -1),
      ...nodes,
      ...everyNodeIn(view.scene),
      view,
      this.#canvas,
    ];
    const handler = findHandler<ViewKeyEvent>(owners, combosOf(input));
    if (!handler) return this.#flyKeys.press(input, view);
    const running = start<ViewKeyEvent>(handler, dispatch.event);
    if (running) this.#held.set(input.code, { running, press: input, view });
    return true;
  }

  /** No key comes up once the focus has gone, so every one that is held counts as released. */
  releaseAll(): void {
    for (const { press } of [...this.#held.values()]) this.#release({ ...press, type: 'keyup' });
    this.#flyKeys.stop();
  }

  #release(input: KeyInput): boolean {
    this.#flyKeys.release(input.code);
    const held = this.#held.get(input.code);
    this.#held.delete(input.code);
    held?.running(new Dispatch(input, held.view, held.view.hover).event, true);
    return held !== undefined;
  }
}

/** Hidden ones too, so that the key that hid a node can show it again. */
function everyNodeIn(node: Node): Node[] {
  return [...node.children.flatMap(everyNodeIn).reverse(), node].filter(({ interactive }) => interactive);
}
