import type { Model } from '../model/model.ts';
import type { Node } from '../nodes/node.ts';
import type { Pair } from '../space/position.ts';
import { type Picked, pickInView, positionUnder } from '../view/pick.ts';
import type { View } from '../view/view.ts';
import type { ViewPointerEvent } from './events.ts';
import type { Input } from './input.ts';

type Details = Pick<ViewPointerEvent, 'view' | 'position' | 'node' | 'index' | 'value' | 'preventDefault'>;

/** An input as listeners see it. Picking can take a ray through a volume, so it waits until someone asks. */
export class Dispatch<I extends Input> {
  readonly event: I & Details;
  isPrevented = false;

  constructor(input: I, view: View, point: Pair | undefined) {
    let cached: Picked | null | undefined;
    const picked = (): Picked | null => {
      if (cached === undefined) cached = point && view.holds(point) ? pickInView(view, point) : null;
      return cached;
    };
    this.event = {
      ...input,
      view,
      get position() {
        return (picked()?.position ?? (point && positionUnder(view, point)))!;
      },
      get node() {
        return picked()?.node;
      },
      get index() {
        return picked()?.index;
      },
      get value() {
        return picked()?.value;
      },
      preventDefault: () => {
        this.isPrevented = true;
      },
    };
  }

  /** Emits the event on `node` and on everything above it, up to the view. */
  emit(node: Node | undefined): void {
    for (const model of [...lineOf(node), this.event.view]) model.emit(this.event.type, this.event);
  }

  /** The picked node; but nothing is picked unless some node listens for this type of event. */
  get listeningNode(): Node | undefined {
    const hears = (node: Node): boolean => node.hasListeners(this.event.type) || node.children.some(hears);
    return hears(this.event.view.scene) ? this.event.node : undefined;
  }
}

/** A node and its ancestors, nearest first. */
export function lineOf(node: Node | null | undefined): Model[] {
  return node ? [node, ...lineOf(node.parent)] : [];
}
