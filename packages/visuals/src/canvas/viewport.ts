import type { Pair, Rect } from '@microvis/core';

/** A rectangle of the canvas as WebGL counts it, from the bottom left. */
export function viewportOf(rect: Rect, canvasSize: Pair): Rect {
  return { ...rect, y: canvasSize[1] - rect.y - rect.height };
}

export function middleOf({ x, y, width, height }: Rect): Pair {
  return [x + width / 2, y + height / 2];
}

export function isEmpty({ width, height }: Rect): boolean {
  return width === 0 || height === 0;
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
