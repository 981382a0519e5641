import { positionAt, type Viewpoint } from '../camera/viewpoint.ts';
import type { Node } from '../nodes/node.ts';
import { drawOrder } from '../nodes/tree.ts';
import type { Pair, Position } from '../space/position.ts';
import type { View } from './view.ts';

/** One value, or the samples of a pixel. The 64-bit integer types give bigints. */
export type PickedValue = number | bigint | readonly (number | bigint)[];

/** What is drawn at a point of a canvas. */
export interface Picked {
  readonly view: View;
  readonly node: Node;
  /** For an image, one entry for each axis other than the samples. */
  readonly index: readonly number[] | number;
  readonly value: PickedValue;
  /** In world units. */
  readonly position: Position;
}

/** @internal One device pixel of a view, counted from its middle. */
export interface Probe {
  readonly viewpoint: Viewpoint;
  readonly pixel: Pair;
}

/** @internal */
export interface Hit extends Pick<Picked, 'index' | 'value'> {
  readonly depth: number;
  /** The node has a value here, but is transparent. */
  readonly isClear: boolean;
}

/** @internal `point` is in device pixels from the top left of the canvas. */
export function pickInView(view: View, point: Pair): Picked | null {
  const { content } = view.box;
  const fromMiddle = ([x, y]: Pair): Pair => [
    x - content.x - content.width / 2,
    y - content.y - content.height / 2,
  ];
  const { viewpoint } = view;
  // What was drawn at a point is what was drawn at the centre of its pixel.
  const probe = { viewpoint, pixel: fromMiddle([Math.floor(point[0]) + 0.5, Math.floor(point[1]) + 0.5]) };
  for (const { member: node, opacity, toWorld } of drawOrder<Node>(view.scene).toReversed()) {
    if (!node.interactive || (opacity === 0 && node.blending !== 'opaque')) continue;
    const hit = node.hit(probe, toWorld);
    if (!hit || hit.isClear) continue;
    return {
      view,
      node,
      index: hit.index,
      value: hit.value,
      position: positionAt(viewpoint, fromMiddle(point)),
    };
  }
  return null;
}
