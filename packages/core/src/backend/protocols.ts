import type { Viewpoint } from '../camera/viewpoint.ts';
import type { Canvas } from '../canvas/canvas.ts';
import type { Model } from '../model/model.ts';
import type { Node } from '../nodes/node.ts';
import type { Pair } from '../space/position.ts';
import type { Box } from '../view/layout.ts';
import type { View } from '../view/view.ts';

type SnakeCase<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
  : Name;

type FieldsOf<M extends Model> = M['schema']['entries'];

type DrawnField<M extends Model> = {
  [K in keyof FieldsOf<M>]: FieldsOf<M>[K] extends { options: { drawn: true } } ? K : never;
}[keyof FieldsOf<M>] &
  keyof M &
  string;

type Sent<M, K extends keyof M & string> = M extends Record<`${K}Applied`, infer Applied> ? Applied : M[K];

/**
 * One `_vis_set_<snake_case>` method for each drawn field of a model. Where the model derives a value named
 * `<field>Applied`, the method gets that in place of the field.
 *
 * @example
 * class Ruler implements Partial<Adaptor<Image>> {
 *   _vis_set_clim([low, high]: readonly [number, number]) {}
 * }
 */
export type Adaptor<M extends Model> = {
  [K in DrawnField<M> as `_vis_set_${SnakeCase<K>}`]: (value: Sent<M, K>) => void;
};

/** What holds nodes: a view holds its scene, and a node its children. Indices count after the change. */
export interface NodeContainer {
  _vis_add_node(child: NodeAdaptor, index: number): void;
  _vis_remove_node(child: NodeAdaptor): void;
  _vis_move_node?(child: NodeAdaptor, index: number): void;
}

/** One node, in one view. A missing method is an error only once the scene needs it. */
export interface NodeAdaptor extends Partial<Adaptor<Node>>, Partial<NodeContainer> {
  _vis_get_native?(): unknown;
  _vis_close?(): void;
}

export interface ViewAdaptor extends Partial<Adaptor<View>>, NodeContainer {
  _vis_get_native?(): unknown;
  _vis_close?(): void;
}

/** RGBA bytes in device pixels, top row first, not premultiplied. */
export interface Picture {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
}

export interface ViewFrame {
  readonly adaptor: ViewAdaptor;
  readonly box: Box;
  readonly viewpoint: Viewpoint;
}

export interface CanvasFrame {
  /** In device pixels, and never 0. */
  readonly size: Pair;
  /** The visible views, lowest first. */
  readonly views: readonly ViewFrame[];
  /** Whether to return the picture as well as show it. */
  readonly capture: boolean;
}

export type Rendered = Picture | { readonly retryAfter: Promise<unknown> } | undefined;

export interface CanvasAdaptor extends Partial<Adaptor<Canvas>> {
  _vis_add_view?(view: ViewAdaptor): void;
  _vis_remove_view?(view: ViewAdaptor): void;
  /** `{ retryAfter }` says that nothing was shown, and asks for a new frame when that has resolved. */
  _vis_render(frame: CanvasFrame): Rendered | Promise<Rendered>;
  /** The element that shows the picture. The canvas puts it on the page, and sizes it. */
  _vis_get_native?(): unknown;
  _vis_close?(): void;
}

/** Of the chunks that are in view, how many have arrived. */
export interface Progress {
  readonly loaded: number;
  readonly total: number;
}

/** What a backend may ask of its canvas. */
export interface Host {
  requestFrame(): void;
  /** Closes every adaptor and builds them again from the model, as is needed after a lost context. */
  restart(): void;
  /** Says, during `_vis_render`, that this picture lacks data that is on its way. `draw` waits, and asks again. */
  expect(loading: Progress & { readonly done: Promise<void> }): void;
  /** Tells the user, during `_vis_render`, of a way in which that picture falls short. */
  notify(message: string): void;
}

export type NodeFactory<V extends ViewAdaptor = ViewAdaptor> = (node: Node, view: V) => NodeAdaptor;

/** Makes the adaptors that draw a canvas. */
export interface Backend<C extends CanvasAdaptor = CanvasAdaptor, V extends ViewAdaptor = ViewAdaptor> {
  createCanvas(canvas: Canvas, host: Host): C;
  createView(view: View, canvas: C): V;
  /** Asked once for each type of node. Undefined if the backend cannot draw it. */
  loadNodeFactory(typeName: string): NodeFactory<V> | undefined | Promise<NodeFactory<V> | undefined>;
}
