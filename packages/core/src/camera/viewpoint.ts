import { toRadians } from '../space/angles.ts';
import type { Extent } from '../space/extent.ts';
import {
  corners,
  fromRows,
  inverse,
  type Matrix,
  multiply,
  project,
  scaling,
  translation,
  type Vector,
  vector,
} from '../space/matrix.ts';
import type { Pair, Position } from '../space/position.ts';
import type { Projection } from '../view/dims.ts';
import type { Camera } from './camera.ts';
import { displayAxes, orient } from './orientation.ts';

/** Where the world is cut: the fields of a Dims, and the extent of its scene. */
export interface Cut {
  readonly displayed: readonly string[];
  readonly point: Position;
  readonly thickness: Position;
  readonly projection: Projection;
  readonly extent: Extent;
}

/**
 * All the geometry of one picture of a scene. Display space is the world along the displayed axes, last
 * first. The matrices are float64, so that a node can fold in its own before they are rounded for the GPU.
 */
export interface Viewpoint extends Cut {
  /** In device pixels. */
  readonly size: Pair;
  readonly pixelRatio: number;
  /** From display space to the camera's: right, down and away from its centre, in device pixels. */
  readonly toEye: Matrix;
  /** From display space to WebGL's clip space. */
  readonly toClip: Matrix;
}

type Lens = Camera['state'];

/** From directions in display space to directions on screen, in CSS px. */
export function screenAxes(camera: Lens, displayed: readonly string[]): Matrix {
  const { zoom, aspect } = camera;
  return multiply(scaling([zoom, zoom * aspect, zoom]), orient(camera, displayed));
}

/** How far the eye is behind the centre, in the unit of `height`. The size of things at the centre ignores fov. */
export function eyeDistance(fov: number, height: number): number {
  return height / 2 / Math.tan(toRadians(fov) / 2);
}

export function viewpointOf(camera: Lens, cut: Cut, size: Pair, pixelRatio: number): Viewpoint {
  const axes = displayAxes(cut.displayed);
  const toEye = multiply(
    scaling([pixelRatio, pixelRatio, pixelRatio]),
    screenAxes(camera, cut.displayed),
    translation(vector((i) => -(camera.center[axes[i] ?? ''] ?? 0))),
  );
  const edge = (side: 'start' | 'end'): Vector => vector((i) => cut.extent[axes[i] ?? '']?.[side] ?? 0);
  const depths = corners(edge('start'), edge('end')).map((corner) => project(toEye, corner)[2]);
  const slack = 1 + (Math.max(...depths) - Math.min(...depths)) / 100;
  const range: Pair = [Math.min(...depths) - slack, Math.max(...depths) + slack];
  const fov = axes.length === 3 ? camera.fov : 0;
  const lens = fov < 1e-3 ? orthographic(size, range) : perspective(size, range, eyeDistance(fov, size[1]));
  return eyeOf({ ...cut, size, pixelRatio, toEye, toClip: multiply(lens, toEye) }, camera.eyeOffset);
}

/**
 * The same viewpoint from an eye so many degrees to the right. It is sheared, not turned, so that the two
 * pictures of a pair differ only sideways, and agree at the depth of the centre.
 */
export function eyeOf(viewpoint: Viewpoint, degrees: number): Viewpoint {
  const fromEye = degrees !== 0 && viewpoint.displayed.length === 3 && inverse(viewpoint.toEye);
  if (!fromEye) return viewpoint;
  const toEye = multiply(fromRows([1, 0, Math.tan(toRadians(degrees)), 0]), viewpoint.toEye);
  return { ...viewpoint, toEye, toClip: multiply(viewpoint.toClip, fromEye, toEye) };
}

function orthographic([width, height]: Pair, [near, far]: Pair): Matrix {
  return fromRows(
    [2 / width, 0, 0, 0],
    [0, -2 / height, 0, 0],
    [0, 0, 2 / (far - near), (near + far) / (near - far)],
  );
}

function perspective([width, height]: Pair, [nearest, furthest]: Pair, distance: number): Matrix {
  // In units of `distance`, and from the eye. What is around the centre stays in view however deep the scene is.
  const far = Math.max(furthest / distance + 1, 0.01);
  const near = Math.max(nearest / distance + 1, Math.min(far / 1000, 0.01));
  const slope = (far + near) / (far - near);
  return fromRows(
    [2 / width, 0, 0, 0],
    [0, -2 / height, 0, 0],
    [0, 0, slope / distance, slope - (2 * far * near) / (far - near)],
    [0, 0, 1 / distance, 1],
  );
}

/** From a node's coordinates to device pixels from the middle of the view (y down), and depth in −1…1. */
export function toPixels({ size, toClip }: Viewpoint, toDisplay: Matrix): Matrix {
  return multiply(scaling([size[0] / 2, -size[1] / 2, 1]), toClip, toDisplay);
}

/** A point of display space as a position, on the cut along the other axes. */
export function positionOf({ displayed, point }: Cut, place: Vector): Position {
  return { ...point, ...Object.fromEntries(displayAxes(displayed).map((axis, i) => [axis, place[i]!])) };
}

/** The position under `pixel`, which counts from the middle of the view; in 3D, at the depth of the centre. */
export function positionAt(viewpoint: Viewpoint, [x, y]: Pair): Position {
  return positionOf(viewpoint, project(inverse(viewpoint.toEye) ?? fromRows(), [x, y, 0]));
}
