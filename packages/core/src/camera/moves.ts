import { clamp } from '../clamp.ts';
import { cosSin } from '../space/angles.ts';
import { fromRows, inverse, multiply, transform, type Vector } from '../space/matrix.ts';
import type { Pair, Position } from '../space/position.ts';
import type { Camera, CameraOptions } from './camera.ts';
import { anglesOf, displayAxes, rotationOf } from './orientation.ts';
import { eyeDistance, screenAxes } from './viewpoint.ts';

/** A camera as it is now, in its view. Each move gives the fields to set; lengths are in CSS px. */
export interface Stance {
  readonly camera: Camera['state'];
  readonly displayed: readonly string[];
  readonly size: Pair;
}

const wrap = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** The centre, moved by a step on screen: right, down and away. */
function shifted({ camera, displayed }: Stance, step: Vector): Position {
  const move = transform(inverse(screenAxes(camera, displayed)) ?? fromRows(), step, 0);
  return Object.fromEntries(
    displayAxes(displayed).map((axis, i) => [axis, (camera.center[axis] ?? 0) + move[i]!]),
  );
}

/** Changes the camera, and moves the centre so that what was at `pivot`, from the centre, stays there. */
function about(stance: Stance, pivot: Vector, change: Partial<Stance['camera']>): CameraOptions {
  const camera = { ...stance.camera, ...change, center: shifted(stance, pivot) };
  return { ...change, center: shifted({ ...stance, camera }, [-pivot[0], -pivot[1], -pivot[2]]) };
}

export function travel(stance: Stance, step: Vector): CameraOptions {
  return { center: shifted(stance, step) };
}

/** The picture follows the pointer. */
export function pan(stance: Stance, [dx, dy]: Pair): CameraOptions {
  return travel(stance, [-dx, -dy, 0]);
}

/** `pivot` counts from the middle of the view. */
export function zoomAbout(stance: Stance, pivot: Pair, across: number, down = across): CameraOptions {
  const { zoom, aspect } = stance.camera;
  const limit = (value: number): number => clamp(value, 1e-30, 1e30);
  return about(stance, [...pivot, 0], {
    zoom: limit(zoom * across),
    aspect: limit(aspect * (down / across)),
  });
}

/** Degrees for one px of dragging: across the shorter side of the view is half a turn. */
const pace = ({ size }: Stance): number => 180 / Math.max(1, Math.min(...size));

/** Around the upright axis, and over it as far as the poles. The near side follows the pointer. */
export function orbit(stance: Stance, [dx, dy]: Pair): CameraOptions {
  const { azimuth, elevation } = stance.camera;
  const turned = {
    azimuth: wrap(azimuth - dx * pace(stance)),
    elevation: clamp(elevation + dy * pace(stance), -90, 90),
  };
  return { ...turned, autoFit: false };
}

/** Rolls the scene like a ball under the pointer, with no poles. `to` counts from the middle of the view. */
export function tumble(stance: Stance, [dx, dy]: Pair, to: Pair): CameraOptions {
  const radius = Math.max(1, Math.min(...stance.size) / 2);
  const distance = Math.hypot(...to);
  // Outside the ball, dragging around it turns the picture in its own plane.
  const around = distance > radius ? (to[0] * dy - to[1] * dx) / distance ** 2 : 0;
  const [x, y] = [dx + around * to[1], dy - around * to[0]];
  const turn = rotationOf({
    azimuth: -x * pace(stance),
    elevation: y * pace(stance),
    roll: (around * 180) / Math.PI,
  });
  return { ...anglesOf(multiply(turn, rotationOf(stance.camera))), autoFit: false };
}

/** Turns the head: the eye stays, and looks so many degrees further right and down. */
export function look(stance: Stance, [right, down]: Pair): CameraOptions {
  const { azimuth, elevation, roll, fov } = stance.camera;
  const [cos, sin] = cosSin(roll);
  return about(stance, [0, 0, fov > 0 ? -eyeDistance(fov, stance.size[1]) : 0], {
    azimuth: wrap(azimuth - (cos * right + sin * down)),
    elevation: clamp(elevation + (cos * down - sin * right), -90, 90),
  });
}

export function widen({ camera }: Stance, degrees: number): CameraOptions {
  return { fov: clamp(camera.fov + degrees, camera.type === 'fly' ? 10 : 0, 150) };
}
