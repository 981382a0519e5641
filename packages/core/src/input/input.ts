import type { Pair } from '../space/position.ts';
import type { POINTER_EVENTS } from './events.ts';

/** The modifier keys that are down. */
export interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
}

export interface PointerInput extends Modifiers {
  readonly type: (typeof POINTER_EVENTS)[number];
  /** In CSS px from the top left of the canvas. */
  readonly point: Pair;
  readonly pointerId: number;
  readonly pointerType: string;
  /** As in the DOM: 0 is the main button, 1 the middle and 2 the secondary. */
  readonly button: number;
  readonly buttons: number;
}

export interface WheelInput extends Modifiers {
  readonly type: 'wheel';
  /** In CSS px from the top left of the canvas. */
  readonly point: Pair;
  /** In CSS px. */
  readonly delta: Pair;
}

export interface KeyInput extends Modifiers {
  readonly type: 'keydown' | 'keyup';
  /** As in the DOM. */
  readonly key: string;
  readonly code: string;
  readonly repeat: boolean;
}

/** What a user does, with no DOM in it. */
export type Input = PointerInput | WheelInput | KeyInput | { readonly type: 'blur' };
