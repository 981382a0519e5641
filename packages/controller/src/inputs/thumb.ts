import { clamp } from '@microvis/core';
import { element } from '../element.ts';
import type { Commit } from './commit.ts';
import { roundTo, type Scale, shareOf, strideOf } from './scale.ts';

export interface Thumb {
  readonly element: HTMLInputElement;
  /** Whether a pointer is down on it. */
  readonly isHeld: boolean;
  show(value: number, scale: Scale): void;
}

const ARROWS: Record<string, number> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

/** A native range input, in the units of the value. */
export function thumb(label: string, commit: Commit<number>): Thumb {
  const input = element('input', { type: 'range', ariaLabel: label });
  let scale: Scale = { min: 0, max: 1 };
  let isHeld = false;

  const move = (value: number, grain?: number): void => {
    const { min, max } = scale;
    const isInside = value > min && value < max;
    commit(input, () => clamp(isInside && grain ? roundTo(value, grain) : value, min, max));
  };
  for (const type of ['pointerdown', 'pointerup', 'pointercancel', 'lostpointercapture']) {
    input.addEventListener(type, () => {
      isHeld = type === 'pointerdown';
    });
  }
  input.addEventListener('input', () => {
    // A pointer cannot mean the last digits of the place where it happens to be.
    const pointerGrain = isHeld && !scale.step ? strideOf(scale) : undefined;
    move(input.valueAsNumber, scale.whole ? 1 : pointerGrain);
  });
  // Browsers disagree on how far an arrow key moves a slider that has no step.
  input.addEventListener('keydown', (event) => {
    const direction = ARROWS[event.key];
    if (!direction || scale.step || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(input.valueAsNumber + direction * strideOf(scale), strideOf(scale));
  });

  return {
    element: input,
    get isHeld() {
      return isHeld;
    },
    show(value, next) {
      scale = next;
      Object.assign(input, { min: scale.min, max: scale.max, step: scale.step ?? 'any', value });
      input.style.setProperty('--to', String(shareOf(value, scale)));
    },
  };
}
