import { positionAt, positionOf, type Viewpoint } from '../camera/viewpoint.ts';
import type { Node } from '../nodes/node.ts';
import { drawOrder, isSolid, type Placed, type Surface, sortSurfaces } from '../nodes/tree.ts';
import type { Vector } from '../space/matrix.ts';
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
  /** What lies beyond this depth is hidden. */
  readonly farthest: number;
}

/** @internal */
export interface Hit extends Pick<Picked, 'index' | 'value'>, Surface {
  /** In display space. */
  readonly place: Vector;
  readonly isSurface: boolean;
  /** The node has a value here, but is transparent. */
  readonly isClear: boolean;
  /** Where its value lies between the limits, from 0 to 1. */
  readonly level: number;
  /** Of lazy data, `value` may be from a coarse level. This reads the finest. */
  exactValue(): Promise<PickedValue>;
}

type NodeHit = Hit & { readonly node: Node };

/** @internal The topmost interactive node drawn at a point, in CSS px from the top left of the canvas. */
export function pickInView(view: View, point: Pair): Picked | null {
  return describe(view, point, topmostAt(view, point));
}

/** @internal The same, with the value that lazy data has at its finest. */
export async function pickExactly(view: View, point: Pair): Promise<Picked | null> {
  const hit = topmostAt(view, point);
  const picked = describe(view, point, hit);
  return hit && picked ? { ...picked, value: await hit.exactValue() } : null;
}

function topmostAt(view: View, point: Pair): NodeHit | undefined {
  const hits = hitsAt(view, point).filter(({ node, isClear }) => node.interactive && !isClear);
  // Additive volumes hide nothing of each other, and each has its voxel somewhere else. The brightest made the pixel.
  const end = hits.findIndex(({ node, isSurface }) => isSurface || node.blending !== 'additive');
  return hits.slice(0, end < 0 ? undefined : Math.max(1, end)).toSorted((a, b) => b.level - a.level)[0];
}

function describe(view: View, point: Pair, hit: NodeHit | undefined): Picked | null {
  if (!hit) return null;
  const { viewpoint } = view;
  const position =
    viewpoint.displayed.length === 3 ? positionOf(viewpoint, hit.place) : positionUnder(view, point);
  return { view, node: hit.node, index: hit.index, value: hit.value, position };
}

/** @internal In 3D, at the depth of the camera's centre. */
export function positionUnder(view: View, point: Pair): Position {
  const { viewpoint } = view;
  const [x, y] = view.fromMiddle(point);
  return positionAt(viewpoint, [x * viewpoint.pixelRatio, y * viewpoint.pixelRatio]);
}

/** @internal All that lies under a point, topmost first. In 3D that leaves out what something solid hides. */
export function hitsAt(view: View, point: Pair): NodeHit[] {
  const { viewpoint } = view;
  const { x, y, width, height } = view.box.content;
  // What is drawn at a point is what is drawn at the centre of its pixel.
  const centre = (css: number): number => Math.floor(css * viewpoint.pixelRatio) + 0.5;
  const pixel: Pair = [centre(point[0]) - x - width / 2, centre(point[1]) - y - height / 2];
  const hitsOf = (nodes: readonly Placed<Node>[], farthest: number): (NodeHit & { isSolid: boolean })[] =>
    nodes.flatMap(({ member: node, opacity, toWorld }) => {
      const hit = node.hit(
        { viewpoint, pixel, farthest: node.blending === 'translucent-no-depth' ? 1 : farthest },
        toWorld,
      );
      return hit
        ? [{ ...hit, node, isSolid: hit.isSurface && !hit.isClear && isSolid(node.blending, opacity, hit) }]
        : [];
    });

  const nodes = drawOrder<Node>(view.scene).toReversed();
  const hits = hitsOf(nodes, 1);
  if (viewpoint.displayed.length === 2) return hits;
  const [solid] = hits.filter((hit) => hit.isSolid).toSorted((a, b) => a.depth - b.depth);
  const inFront = (solid ? hitsOf(nodes, solid.depth) : hits).filter((hit) => !hit.isSolid);
  return [
    ...sortSurfaces(inFront, (hit) => (hit.isSurface ? hit.depth : undefined)),
    ...(solid ? [solid] : []),
  ];
}
