import type { Canvas } from '../canvas/canvas.ts';
import type { Node } from '../nodes/node.ts';
import type { Pair } from '../space/position.ts';
import type { View } from '../view/view.ts';
import { DRAG, findHandler, type Running, start } from './bindings.ts';
import { CameraDriver } from './camera-driver.ts';
import { Dispatch, lineOf } from './dispatch.ts';
import type { ViewPointerEvent } from './events.ts';
import type { PointerInput, WheelInput } from './input.ts';

/** A drag belongs to the view and the node where it began, wherever it goes. */
interface Press {
  readonly view: View;
  readonly node: Node | undefined;
  readonly point: Pair;
  readonly running?: Running<ViewPointerEvent>;
}

/** In CSS px. A press that strays further is a drag, and ends in no click. */
const CLICK_SLOP = 4;

/** Hands pointers and the wheel to listeners, then to a drag handler, and failing that to the camera. */
export class PointerRouter {
  /** The view that was last pointed at. */
  active?: View;
  readonly #canvas: Canvas;
  readonly #drivers = new WeakMap<View, CameraDriver>();
  readonly #presses = new Map<number, Press>();
  #hasDragged = false;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  handle(input: PointerInput | WheelInput): boolean {
    const press = input.type === 'wheel' ? undefined : this.#presses.get(input.pointerId);
    const under = this.#canvas.views.findLast((view) => view.visible && view.holds(input.point));
    const view = press?.view ?? (input.type === 'pointerleave' ? undefined : under);
    if (input.type !== 'wheel') this.#hover(view, input);
    if (!view || input.type === 'pointerleave' || (input.type === 'click' && this.#hasDragged)) return false;

    const dispatch = new Dispatch(input, view, input.point);
    const node = press?.node ?? (input.type === 'pointerdown' ? dispatch.event.node : dispatch.listeningNode);
    dispatch.emit(node);
    if (input.type !== 'wheel' && this.#track(dispatch as Dispatch<PointerInput>, press, node)) return true;
    const isRelease = input.type === 'pointerup' || input.type === 'pointercancel';
    if (dispatch.isPrevented && !isRelease) return true;
    const driver = this.#drivers.get(view) ?? new CameraDriver(view);
    this.#drivers.set(view, driver);
    return driver.handle(input);
  }

  /** Follows a press to its release. Returns whether a drag handler has it. */
  #track(
    { event, isPrevented }: Dispatch<PointerInput>,
    press: Press | undefined,
    node: Node | undefined,
  ): boolean {
    const { type, view, point, pointerId } = event;
    if (type === 'pointerdown') {
      const handler = findHandler<ViewPointerEvent>([...lineOf(node), view, this.#canvas], [DRAG]);
      const running = handler && !isPrevented ? start(handler, event) : undefined;
      this.#hasDragged = this.#presses.size > 0;
      this.#presses.set(pointerId, { view, node, point, running });
      return running !== undefined;
    }
    if (!press) return false;
    this.#hasDragged ||= Math.hypot(point[0] - press.point[0], point[1] - press.point[1]) > CLICK_SLOP;
    const isLast = type !== 'pointermove';
    if (isLast) this.#presses.delete(pointerId);
    press.running?.(event, isLast);
    return press.running !== undefined;
  }

  #hover(view: View | undefined, input: PointerInput): void {
    const left = this.active;
    if (left && left !== view && left.hover) {
      left.hover = undefined;
      const leave = { ...input, type: 'pointerleave' } as const;
      new Dispatch(leave, left, input.point).emit(undefined);
    }
    if (!view) return;
    view.hover = input.point;
    this.active = view;
  }
}
