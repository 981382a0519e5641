// What the other packages may use. The files in entries/ choose the part of it that is published.
export type { ArrayDescription, ArrayInput } from './array/array-input.ts';
export { type AxesInput, parseAxes, SAMPLES } from './array/axes.ts';
export { allocate, type DType, isFloat, type TypedArray } from './array/dtype.ts';
export { type ArrayWatcher, asNDArray, NDArray } from './array/ndarray.ts';
export { enclose, intersect, type Region, regionShape, wholeRegion } from './array/region.ts';
export { pack, product } from './array/strides.ts';
export type * from './backend/protocols.ts';
export { registerBackend } from './backend/registry.ts';
export { Camera, type CameraOptions } from './camera/camera.ts';
export { type Cut, eyeOf, toPixels, type Viewpoint } from './camera/viewpoint.ts';
export { Canvas, type CanvasOptions } from './canvas/canvas.ts';
export { type Container, type Stage, type StageHost, useStage } from './canvas/stage.ts';
export { clamp } from './clamp.ts';
export { type Color, type Rgba, toCss, toRgba } from './color/color.ts';
export {
  Colormap,
  type ColormapInput,
  colormapNames,
  MOST_COLORS,
  registerColormap,
} from './color/colormap.ts';
export { about, asMicrovisError, type ErrorCode, MicrovisError, mismatch, quote, report } from './error.ts';
export { blockType, isSlab, readBlock } from './image/block.ts';
export { imagesOf, type Look } from './image/channels.ts';
export type { Clim, Limits } from './image/clim.ts';
export { loadVolumePicking } from './image/hit-image.ts';
export { Image, type ImageOptions } from './image/image.ts';
export { planeMap } from './image/plane-map.ts';
export { canBeSeenThrough, fullAlpha, type Grid, sampleCount } from './image/samples.ts';
export { type Slice, sliceGrid } from './image/slice.ts';
export {
  POINTER_EVENTS,
  type ViewKeyEvent,
  type ViewPointerEvent,
  type ViewWheelEvent,
} from './input/events.ts';
export type { Input, Modifiers, PointerInput } from './input/input.ts';
export { type Field, type Fields, field, type Options } from './model/field.ts';
export { isEqual, isPlainObject } from './model/json.ts';
export { Memo } from './model/memo.ts';
export { type Change, fieldsOf, Model } from './model/model.ts';
export { types } from './model/public-types.ts';
export type { Hints } from './model/types.ts';
export { checkNames, unknownName } from './names.ts';
export { DataNode } from './nodes/data-node.ts';
export { type Blending, Node, type NodeOptions } from './nodes/node.ts';
export { Scene } from './nodes/scene.ts';
export { drawOrder, isSolid, type Placed, type Surface, sortSurfaces } from './nodes/tree.ts';
export { type OverlayName, overlayNames } from './overlays/overlay-fields.ts';
export type { Mark, Sprite } from './overlays/sprite.ts';
export { spritesOf } from './overlays/sprites-of.ts';
export { configure, type Settings } from './settings.ts';
export type { Bounds } from './space/extent.ts';
export {
  corners,
  dot,
  fromRows,
  inverse,
  type Matrix,
  multiply,
  project,
  scaling,
  transform,
  translation,
  type Vector,
  vector,
} from './space/matrix.ts';
export type { Pair, Position } from './space/position.ts';
export { Transform } from './space/transform.ts';
export type { TransformParts } from './space/transform-parts.ts';
export { claimBudget } from './stream/budget.ts';
export { type DataInput, LazyArray, loadStreaming } from './stream/lazy-array.ts';
export type { Chunk, Pyramid, Source } from './stream/source.ts';
export type { Held, Stream } from './stream/stream.ts';
export type { Coverage } from './stream/window.ts';
export { type AxisRange, Dims, type DimsOptions, type Projection, projections } from './view/dims.ts';
export { type Box, deviceSize, type Rect, type Screen } from './view/layout.ts';
export type { Picked } from './view/pick.ts';
export { DEFAULT_SCREEN, View, type ViewOptions } from './view/view.ts';
export { type OpacityCurve, opacityAt } from './volume/opacity-curve.ts';
export { type Rays, raysOf, sheetSamples, voxelLength } from './volume/rays.ts';
export { reduce, reductionFactors } from './volume/reduce.ts';
export type { VolumeLook } from './volume/volume-fields.ts';
