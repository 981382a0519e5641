import type { CameraOptions } from '../camera/camera.ts';
import { gesturesOf } from '../camera/gestures.ts';
import { pan, type Stance } from '../camera/moves.ts';
import type { Pair } from '../space/position.ts';
import type { View } from '../view/view.ts';
import type { PointerInput, WheelInput } from './input.ts';

interface Contact {
  readonly start: Pair;
  readonly button: number;
  at: Pair;
}

/** Turns pointers and the wheel into moves of one view's camera. */
export class CameraDriver {
  readonly #view: View;
  readonly #contacts = new Map<number, Contact>();

  constructor(view: View) {
    this.#view = view;
  }

  /** Returns whether the camera took the input. */
  handle(input: PointerInput | WheelInput): boolean {
    if (input.type === 'pointerup' || input.type === 'pointercancel')
      return this.#contacts.delete(input.pointerId);
    if (!this.#view.camera.interactive) return false;
    const at = this.#view.fromMiddle(input.point);
    switch (input.type) {
      case 'wheel':
        return this.#wheel(input, at);
      case 'pointerdown':
        this.#contacts.set(input.pointerId, { start: at, at, button: input.button });
        return true;
      case 'pointermove':
        return this.#move(input, at);
      case 'dblclick':
        this.#view.camera.reset();
        return true;
      default:
        return false;
    }
  }

  #wheel({ delta, ctrlKey }: WheelInput, at: Pair): boolean {
    if (delta[1] === 0) return false;
    // A pinch on a trackpad arrives as small turns of the wheel with the control key down.
    const turn = Math.max(-200, Math.min(200, delta[1] * (ctrlKey ? 5 : 1)));
    this.#apply((stance) => gesturesOf(stance).wheel(stance, at, 2 ** (-turn / 400)));
    return true;
  }

  #move({ pointerId, shiftKey }: PointerInput, to: Pair): boolean {
    const contact = this.#contacts.get(pointerId);
    if (!contact) return false;
    const from = contact.at;
    const by: Pair = [to[0] - from[0], to[1] - from[1]];
    contact.at = to;
    if (by[0] === 0 && by[1] === 0) return true;
    const other = [...this.#contacts.values()].find((candidate) => candidate !== contact)?.at;
    if (!other) {
      this.#apply((stance) => gesturesOf(stance).drag(stance, { ...contact, to, by, shiftKey }));
      return true;
    }
    const spread = (point: Pair): number => Math.max(1, Math.hypot(point[0] - other[0], point[1] - other[1]));
    const between: Pair = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
    this.#apply((stance) => pan(stance, [by[0] / 2, by[1] / 2]));
    this.#apply((stance) => gesturesOf(stance).pinch(stance, between, spread(to) / spread(from)));
    return true;
  }

  #apply(move: (stance: Stance) => CameraOptions): void {
    this.#view.camera.set(move(this.#view.stance));
  }
}
