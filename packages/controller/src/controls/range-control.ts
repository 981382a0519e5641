import type { Limits } from '@microvis/core';
import { element } from '../element.ts';
import { numberBox } from '../inputs/box.ts';
import { type Commit, partOf } from '../inputs/commit.ts';
import { type Scale, shareOf, strideOf, tidy } from '../inputs/scale.ts';
import { thumb } from '../inputs/thumb.ts';

export interface RangeControl {
  readonly element: HTMLElement;
  /** The track covers `extent`, and more if the value lies outside it. */
  show(value: Limits, extent: Scale): void;
}

/** Two thumbs on one track, and a number box for each. The thumbs stop short of each other. */
export function rangeControl(label: string, commit: Commit<Limits>): RangeControl {
  let [low, high] = [0, 1];
  let scale: Scale = { min: 0, max: 1 };
  let isSliding = false;

  const slide: Commit<Limits> = (input, read) => {
    isSliding = true;
    commit(input, read);
    isSliding = false;
  };
  const gap = (): number => (scale.whole ? 1 : strideOf(scale));
  const slideLow = (to: number): Limits => [to < high ? to : Math.max(low, tidy(high - gap())), high];
  const slideHigh = (to: number): Limits => [low, to > low ? to : Math.min(high, tidy(low + gap()))];
  const enterLow = (to: number): Limits => [to, high];
  const enterHigh = (to: number): Limits => [low, to];
  const thumbs = [
    thumb(`${label} low`, partOf(slide, slideLow)),
    thumb(`${label} high`, partOf(slide, slideHigh)),
  ];
  const boxes = [
    numberBox(`${label} low value`, partOf(commit, enterLow)),
    numberBox(`${label} high value`, partOf(commit, enterHigh)),
  ];
  const track = element('div', { className: 'mv-range' }, ...thumbs.map((part) => part.element));
  const line = element('div', { className: 'mv-line' }, ...boxes.map((part) => part.element));

  return {
    element: element('div', { className: 'mv-stack' }, track, line),
    show(value, extent) {
      [low, high] = value;
      // A track that shrank to fit the value would run away under the thumb.
      const { min, max } = isSliding || thumbs.some((part) => part.isHeld) ? scale : extent;
      scale = { ...extent, min: Math.min(min, ...value), max: Math.max(max, ...value) };
      // Limits that are close together need more digits than the track does.
      const stride = Math.min(strideOf(scale), strideOf({ ...scale, min: low, max: high }) * 10);
      value.forEach((end, i) => {
        thumbs[i]!.show(end, scale);
        boxes[i]!.show(end, low < high ? stride : strideOf(scale));
      });
      track.style.setProperty('--low', String(shareOf(low, scale)));
      track.style.setProperty('--high', String(shareOf(high, scale)));
    },
  };
}
