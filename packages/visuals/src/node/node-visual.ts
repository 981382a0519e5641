import {
  type Adaptor,
  type Blending,
  type Node,
  type NodeAdaptor,
  type Surface,
  Transform,
} from '@microvis/core';
import type { Group, Program } from '../engine/engine.ts';
import type { Frame, Inherited, Workshop } from './frame.ts';

/** What a visual draws in one frame. */
export interface Drawing {
  /** With their uniforms set. Those of the colour hook are set for them. */
  readonly programs: readonly Program[];
  /** Present if it is drawn at one depth. Its blending and opacity then decide whether it is solid. */
  readonly surface?: Surface;
  /** When additive, it replaces the background under it with black. */
  readonly hasUnderlay?: boolean;
  /** It reads the depth of the solid nodes through opaque-depth.glsl, in place of being tested against it. */
  readonly needsDepth?: boolean;
}

/** The adaptor of a plain Node or a Scene, and the base of all others. */
export class NodeVisual implements Adaptor<Node>, NodeAdaptor {
  readonly children: NodeVisual[] = [];
  readonly group: Group;
  visible = true;
  opacity = 1;
  order = 0;
  blending: Blending = 'translucent';
  transformApplied = new Transform();

  constructor({ world }: Workshop) {
    this.group = world.createGroup();
  }

  /** Called before each frame in which the node is visible. Setters only take note; the work is done here. */
  prepare(_frame: Frame, _inherited: Inherited): Drawing | undefined {
    return undefined;
  }

  /** Called for the first frame that it is left out of, whether it, an ancestor or its view was hidden. */
  rest(): void {}

  _vis_set_name(name: string): void {
    this.group.setName(name);
  }

  _vis_set_visible(visible: boolean): void {
    this.visible = visible;
    this.group.setVisible(visible);
  }

  _vis_set_opacity(opacity: number): void {
    this.opacity = opacity;
  }

  _vis_set_order(order: number): void {
    this.order = order;
  }

  _vis_set_blending(blending: Blending): void {
    this.blending = blending;
  }

  _vis_set_transform(transform: Transform): void {
    this.transformApplied = transform;
  }

  _vis_add_node(child: NodeVisual, index: number): void {
    this.children.splice(index, 0, child);
    child.group.setParent(this.group);
  }

  _vis_remove_node(child: NodeVisual): void {
    this.children.splice(this.children.lastIndexOf(child), 1);
    child.group.setParent(undefined);
  }

  _vis_move_node(child: NodeVisual, index: number): void {
    this.children.splice(this.children.lastIndexOf(child), 1);
    this.children.splice(index, 0, child);
  }

  _vis_get_native(): unknown {
    return this.group.native;
  }

  _vis_close(): void {
    this.group.dispose();
  }
}
