import { about, MicrovisError, mismatch } from '../error.ts';
import { bindDrag, bindKey, type DragHandler, type KeyHandler } from '../input/bindings.ts';
import { INPUT_EVENTS, type InputEvents } from '../input/events.ts';
import type { Events } from '../model/emitter.ts';
import { batch, enqueue } from '../model/event-queue.ts';
import { field, type Options } from '../model/field.ts';
import { Memo } from '../model/memo.ts';
import { Model, type Typed } from '../model/model.ts';
import { boolean, choice, number, parsed, record, text } from '../model/types.ts';
import { type Bounds, boundsOf, type Extent, transformExtent, unite } from '../space/extent.ts';
import { Transform } from '../space/transform.ts';
import type { TransformParts } from '../space/transform-parts.ts';
import type { Hit, Probe } from '../view/pick.ts';
import { WeakList } from '../weak-list.ts';

const blendings = [
  'opaque',
  'translucent',
  'translucent-no-depth',
  'additive',
  'minimum',
  'multiplicative',
] as const;
export type Blending = (typeof blendings)[number];

const transform = parsed(
  (given: TransformParts | Transform): TransformParts =>
    given instanceof Transform ? given.toJSON() : new Transform(given) && given,
);

const fields = {
  name: field(text, '', 'A name for people to know it by.'),
  visible: field(boolean, true, 'Whether it and its children are drawn.'),
  opacity: field(number({ min: 0, max: 1 }), 1, 'Multiplies the opacity of it and its children.'),
  order: field(number({ step: 1 }), 0, 'Among siblings, a higher order is drawn on top.'),
  blending: field(choice(blendings), 'translucent', 'How its colours mix with what lies under it.'),
  interactive: field(boolean, true, 'Whether it can be picked.', { drawn: false }),
  transform: field(transform, {}, 'Places it and its children in the parent.', { dataField: true }),
  metadata: field(record, {}, 'Any JSON of your own.', { drawn: false }),
};

export type NodeOptions = Options<typeof fields>;

/** The `value` or `old` of a change of `'children'`: null before an insertion and after a removal. */
export type ChildPlace = { readonly node: Node; readonly index: number } | null;

type TreeEvents = {
  inserted: (node: Node, index: number) => void;
  removed: (node: Node, index: number) => void;
  moved: (node: Node, index: number, oldIndex: number) => void;
};

/**
 * A member of the scene graph. A plain Node draws nothing, and groups its children.
 *
 * @example
 * const group = view.add(new Node({ opacity: 0.5, transform: { translate: { x: 100 } } }));
 * group.add(new Image({ data }));
 */
export class Node extends Model.with('Node', fields) {
  /** @internal */
  static otherEvents = [...Model.otherEvents, 'inserted', 'removed', 'moved', ...INPUT_EVENTS];

  declare readonly events: Model['events'] &
    Typed<typeof fields>['events'] &
    Events<TreeEvents & InputEvents>;

  #parent: Node | null = null;
  readonly #children: Node[] = [];
  #snapshot?: readonly Node[];
  #views?: WeakList<Model>;
  readonly #applied = new Memo<Transform>();

  /** Places it and its children in the parent. It reads as plain parts, even if set to a `Transform`. */
  override get transform(): TransformParts {
    return this.state.transform;
  }

  override set transform(transform: TransformParts | Transform) {
    this.set({ transform });
  }

  get parent(): Node | null {
    return this.#parent;
  }

  get children(): readonly Node[] {
    this.#snapshot ??= Object.freeze([...this.#children]);
    return this.#snapshot;
  }

  /** The map from this node's coordinates to its parent's, with the scale of its array. */
  get transformApplied(): Transform {
    const { transform, ownScale } = this;
    return this.#applied.get(
      [transform, ownScale],
      () => new Transform({ ...transform, scale: { ...ownScale, ...transform.scale } }),
    );
  }

  /** The box around this node and its children, hidden ones too, in world units. Null if they hold no data. */
  get bounds(): Bounds | null {
    return boundsOf(this.extent(this.#parent?.toWorld ?? new Transform()));
  }

  /** Adds `node` on top of the other children, and returns it. It leaves any earlier parent. */
  add<T extends Node>(node: T): T {
    return this.insert(this.#children.length, node);
  }

  /** Puts `node` before the child that is now at `index`, and returns it. It leaves any earlier parent. */
  insert<T extends Node>(index: number, node: T): T {
    about(`${this.typeName}.insert`, () => {
      if (!(node instanceof Node)) throw mismatch(node, 'a Node');
      this.#checkIndex(index, this.#children.length);
      for (let above: Node | null = this; above; above = above.#parent) {
        if (above === node) throw new MicrovisError('invalid-tree', 'a node cannot be inside itself.');
      }
    });
    batch(() => {
      if (node.#parent === this) return this.move(node, index);
      node.#parent?.remove(node);
      node.#parent = this;
      this.#relocate(node, null, index);
    });
    return node;
  }

  /** Takes out a child, given as a node or an index, and returns it. */
  remove(child: Node | number): Node {
    const index = about(`${this.typeName}.remove`, () => this.#indexOf(child));
    const node = this.#children[index]!;
    node.#parent = null;
    this.#relocate(node, index, null);
    return node;
  }

  /** Puts a child before the one that is now at `index`; `children.length` puts it last. */
  move(child: Node | number, index: number): void {
    const from = about(`${this.typeName}.move`, () => {
      this.#checkIndex(index, this.#children.length);
      return this.#indexOf(child);
    });
    const to = index > from ? index - 1 : index;
    if (to !== from) this.#relocate(this.#children[from]!, from, to);
  }

  /** The map from this node's coordinates to those of another in the same tree. */
  transformTo(node: Node): Transform {
    const rootOf = (member: Node): Node => (member.#parent ? rootOf(member.#parent) : member);
    if (!(node instanceof Node) || rootOf(node) !== rootOf(this)) {
      throw new MicrovisError(
        'invalid-tree',
        `${this.typeName}.transformTo: it needs a node of the same tree.`,
      );
    }
    return this.toWorld.followedBy(node.toWorld.inverse);
  }

  /** Binds keys such as `'Control-z'`, ahead of its view and its canvas. Returns the function that unbinds them. */
  bindKey(keys: string, handler: KeyHandler): () => void {
    return bindKey(this, keys, handler);
  }

  /** Binds a generator to presses on this node. If it yields, it gets the moves and the release, and the camera does not. */
  bindDrag(handler: DragHandler): () => void {
    return bindDrag(this, handler);
  }

  /** @internal */
  get toWorld(): Transform {
    return this.#parent ? this.transformApplied.followedBy(this.#parent.toWorld) : this.transformApplied;
  }

  /** @internal The views that show this node as their scene. */
  get views(): WeakList<Model> {
    this.#views ??= new WeakList();
    return this.#views;
  }

  /** @internal How far this node and its children reach in the world. */
  extent(parentToWorld: Transform): Extent {
    const toWorld = this.transformApplied.followedBy(parentToWorld);
    const own = transformExtent(this.ownExtent(), toWorld);
    return this.#children.length === 0
      ? own
      : unite([own, ...this.#children.map((child) => child.extent(toWorld))]);
  }

  /** @internal What this node draws at one pixel of a view. */
  hit(_probe: Probe, _toWorld: Transform): Hit | undefined {
    return undefined;
  }

  /** @internal How far the node's own data reaches, in its own coordinates. */
  protected ownExtent(): Extent {
    return {};
  }

  /** @internal The scale of the axes that `transform.scale` leaves out. */
  protected get ownScale(): TransformParts['scale'] {
    return undefined;
  }

  /** @internal */
  protected override *above(): Iterable<Model> {
    if (this.#parent) yield this.#parent;
    if (this.#views) yield* this.#views;
  }

  #relocate(node: Node, from: number | null, to: number | null): void {
    if (from !== null) this.#children.splice(from, 1);
    if (to !== null) this.#children.splice(to, 0, node);
    this.#snapshot = undefined;
    const place = (index: number | null): ChildPlace => (index === null ? null : { node, index });
    batch(() => {
      enqueue(() => {
        if (from === null) this.emit('inserted', node, to);
        else if (to === null) this.emit('removed', node, from);
        else this.emit('moved', node, to, from);
      });
      this.publish({ source: this, field: 'children', value: place(to), old: place(from) });
    });
  }

  #indexOf(child: Node | number): number {
    if (typeof child === 'number') return this.#checkIndex(child, this.#children.length - 1);
    const index = this.#children.lastIndexOf(child);
    if (index < 0) throw mismatch(child, 'one of its children', 'invalid-tree');
    return index;
  }

  #checkIndex(index: number, last: number): number {
    if (Number.isInteger(index) && index >= 0 && index <= last) return index;
    throw mismatch(index, last < 0 ? 'a child, and it has none' : `an index from 0 to ${last}`);
  }
}
