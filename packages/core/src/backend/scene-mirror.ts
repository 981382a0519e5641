import { MicrovisError } from '../error.ts';
import type { Edit } from '../model/model.ts';
import { type ChildPlace, Node } from '../nodes/node.ts';
import { Binding } from './binding.ts';
import type { Faults } from './faults.ts';
import { loadedFactory } from './node-factories.ts';
import type { Backend, NodeAdaptor, NodeContainer, ViewAdaptor } from './protocols.ts';

interface Mirrored {
  readonly binding: Binding<NodeAdaptor>;
  readonly parent: Partial<NodeContainer>;
}

/** Keeps a tree of adaptors in step with a tree of nodes. */
export class SceneMirror {
  readonly root: Node;
  readonly #backend: Backend;
  readonly #view: ViewAdaptor;
  readonly #faults: Faults;
  readonly #mirrored = new Map<Node, Mirrored>();
  /** Nodes whose adaptor's code has yet to be loaded. Their children wait with them. */
  readonly #waiting = new Set<Node>();
  /** Nodes whose data fields may be out of date. They can take a pass over the data, so they wait for a frame. */
  readonly #stale = new Set<Node>();
  readonly #stop: () => void;

  constructor(root: Node, backend: Backend, view: ViewAdaptor, faults: Faults) {
    this.root = root;
    this.#backend = backend;
    this.#view = view;
    this.#faults = faults;
    this.#attach(root, 0);
    this.#stop = root.observe((edit) => this.#apply(edit));
  }

  get missingTypes(): string[] {
    return [...this.#waiting]
      .map((node) => node.typeName)
      .filter((type) => !loadedFactory(this.#backend, type));
  }

  /** Does what was put off: makes the adaptors that can now be made, and sends the data fields. */
  catchUp(): void {
    if (this.#waiting.has(this.root)) this.#attach(this.root, 0);
    for (const parent of new Set([...this.#waiting].map((node) => node.parent))) {
      if (parent) this.#attachChildren(parent);
    }
    for (const node of this.#stale) this.#mirrored.get(node)?.binding.refresh();
    this.#stale.clear();
  }

  dispose(): void {
    this.#stop();
    this.#detach(this.root);
  }

  #apply({ source, field, value, old }: Edit): void {
    if (!(source instanceof Node) || !this.#mirrored.has(source)) return;
    if (field !== 'children') {
      this.#mirrored.get(source)?.binding.send(field);
      this.#stale.add(source);
      return;
    }
    const [to, from] = [value as ChildPlace, old as ChildPlace];
    if (from && to) this.#move(to.node, this.#placeAmongAdaptors(source, to.index));
    else if (to) this.#attach(to.node, this.#placeAmongAdaptors(source, to.index));
    else if (from) this.#detach(from.node);
  }

  #attach(node: Node, index: number): void {
    const factory = loadedFactory(this.#backend, node.typeName);
    const adaptor = factory && this.#faults.attempt(node, node.typeName, () => factory(node, this.#view));
    if (!adaptor) {
      this.#waiting.add(node);
      return;
    }
    this.#waiting.delete(node);
    const parent = node === this.root ? this.#view : this.#mirrored.get(node.parent!)!.binding.adaptor;
    const binding = new Binding(node, adaptor, this.#faults);
    this.#mirrored.set(node, { binding, parent });
    this.#add(node, index);
    this.#attachChildren(node);
  }

  #attachChildren(parent: Node): void {
    let place = 0;
    for (const child of parent.children) {
      if (!this.#mirrored.has(child)) this.#attach(child, place);
      if (this.#mirrored.has(child)) place++;
    }
  }

  #add(node: Node, index: number): void {
    const { binding, parent } = this.#mirrored.get(node)!;
    this.#faults.attempt(binding, `Adding a ${node.typeName}`, () => {
      if (!parent._vis_add_node)
        throw new MicrovisError('unsupported', 'This backend has no _vis_add_node there.');
      parent._vis_add_node(binding.adaptor, index);
    });
  }

  #move(node: Node, index: number): void {
    const { binding, parent } = this.#mirrored.get(node) ?? {};
    if (!binding || !parent) return;
    this.#faults.attempt(binding, `Moving a ${node.typeName}`, () => {
      if (parent._vis_move_node) return parent._vis_move_node(binding.adaptor, index);
      parent._vis_remove_node?.(binding.adaptor);
      this.#add(node, index);
    });
  }

  #detach(node: Node): void {
    if (this.#waiting.delete(node)) this.#faults.forget(node);
    const { binding, parent } = this.#mirrored.get(node) ?? {};
    if (!binding || !parent) return;
    for (const child of node.children.toReversed()) this.#detach(child);
    this.#mirrored.delete(node);
    this.#stale.delete(node);
    // A node that could not be taken out is still in the picture, so this fault outlives it.
    this.#faults.attempt({}, `Removing a ${node.typeName}`, () => parent._vis_remove_node?.(binding.adaptor));
    binding.dispose();
  }

  #placeAmongAdaptors(parent: Node, index: number): number {
    if (this.#waiting.size === 0) return index;
    return parent.children.slice(0, index).filter((sibling) => this.#mirrored.has(sibling)).length;
  }
}
