import { Transform } from '../space/transform.ts';
import type { Blending } from './node.ts';

/** What a node and its visual have in common, so that picking and drawing agree on the order. */
export interface TreeMember<Self> {
  readonly visible: boolean;
  readonly opacity: number;
  readonly order: number;
  readonly blending: Blending;
  readonly transformApplied: Transform;
  readonly children: readonly Self[];
}

/** A member of a tree, with what it inherits. */
export interface Placed<T> {
  readonly member: T;
  readonly opacity: number;
  readonly toWorld: Transform;
}

const IDENTITY = new Transform();

/** The members that can be seen, lowest first: a parent before its children, and siblings by `order`, then by place. */
export function drawOrder<T extends TreeMember<T>>(root: T): Placed<T>[] {
  const list: Placed<T>[] = [];
  const visit = (member: T, inherited: number, parentToWorld: Transform): void => {
    if (!member.visible) return;
    const opacity = inherited * member.opacity;
    const toWorld = member.transformApplied.followedBy(parentToWorld);
    if (opacity > 0 || member.blending === 'opaque') list.push({ member, opacity, toWorld });
    for (const child of member.children.toSorted((a, b) => a.order - b.order)) visit(child, opacity, toWorld);
  };
  visit(root, 1, IDENTITY);
  return list;
}

/** What is drawn at one depth, unlike a volume that is seen through. */
export interface Surface {
  /** In −1…1. */
  readonly depth: number;
  readonly hasAlpha: boolean;
}

/** Whether a surface hides all that is behind it. In 3D, these draw first. */
export function isSolid(blending: Blending, opacity: number, { hasAlpha }: Surface): boolean {
  return blending === 'opaque' || (blending === 'translucent' && opacity === 1 && !hasAlpha);
}

/** Sorts the items that have a key among the places that they hold, and leaves the others where they are. */
export function sortSurfaces<T>(items: readonly T[], keyOf: (item: T) => number | undefined): T[] {
  const sorted = items.filter((item) => keyOf(item) !== undefined).sort((a, b) => keyOf(a)! - keyOf(b)!);
  let next = 0;
  return items.map((item) => (keyOf(item) === undefined ? item : sorted[next++]!));
}
