import type { Node } from '../nodes/node.ts';
import type { Position } from '../space/position.ts';
import type { Picked, PickedValue } from '../view/pick.ts';
import type { View } from '../view/view.ts';
import type { KeyInput, PointerInput, WheelInput } from './input.ts';

/** What lies under the pointer. It is worked out when first read. */
interface UnderPointer {
  readonly view: View;
  /** In world units. For a key, undefined while the pointer is off the view. */
  readonly position: Position;
  /** The picked node, with its index and value; or undefined if nothing is drawn there. */
  readonly node: Node | undefined;
  readonly index: Picked['index'] | undefined;
  readonly value: PickedValue | undefined;
  /** Keeps the camera, and the page, from also acting on this. */
  preventDefault(): void;
}

export type ViewPointerEvent = PointerInput & UnderPointer;
export type ViewWheelEvent = WheelInput & UnderPointer;
export type ViewKeyEvent = KeyInput &
  Omit<UnderPointer, 'position'> &
  Partial<Pick<UnderPointer, 'position'>>;

export type InputEvents = Record<PointerInput['type'], (event: ViewPointerEvent) => void> &
  Record<KeyInput['type'], (event: ViewKeyEvent) => void> & { wheel: (event: ViewWheelEvent) => void };

export const POINTER_EVENTS = [
  'pointerdown',
  'pointermove',
  'pointerup',
  'pointercancel',
  'pointerleave',
  'click',
  'dblclick',
] as const;
export const INPUT_EVENTS = [...POINTER_EVENTS, 'wheel', 'keydown', 'keyup'];
