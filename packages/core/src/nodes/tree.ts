import { Transform } from '../space/transform.ts';

/** What a node and its visual have in common, so that picking and drawing agree on the order. */
export interface TreeMember<Self> {
  readonly visible: boolean;
  readonly opacity: number;
  readonly order: number;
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

/** The visible members, lowest first: a parent before its children, and siblings by `order`, then by place. */
export function drawOrder<T extends TreeMember<T>>(root: T): Placed<T>[] {
  const list: Placed<T>[] = [];
  const visit = (member: T, inherited: number, parentToWorld: Transform): void => {
    if (!member.visible) return;
    const opacity = inherited * member.opacity;
    const toWorld = member.transformApplied.followedBy(parentToWorld);
    list.push({ member, opacity, toWorld });
    for (const child of member.children.toSorted((a, b) => a.order - b.order)) visit(child, opacity, toWorld);
  };
  visit(root, 1, IDENTITY);
  return list;
}
