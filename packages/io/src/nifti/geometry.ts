import { Transform, type TransformParts } from '@microvis/core';
import type { NiftiHeader, Qform } from './header.ts';

/** Fastest first. The fifth holds the components of a vector. */
const AXES = ['x', 'y', 'z', 't', 'c', 'dim1', 'dim0'];

const spaceUnits: Record<number, string> = { 1: 'm', 2: 'mm', 3: 'µm' };
const timeUnits: Record<number, string> = { 8: 's', 16: 'ms', 24: 'µs', 32: 'Hz', 40: 'ppm', 48: 'rad/s' };

export interface Geometry {
  /** Slowest first. */
  readonly axes: readonly string[];
  readonly scale: Readonly<Record<string, number>>;
  readonly units: Readonly<Record<string, string>>;
  /** What follows `scale`, to take a voxel to where the sform or the qform puts it. */
  readonly transform?: TransformParts;
}

export function geometryOf(header: NiftiHeader): Geometry {
  const { lengths, spacings, unitCodes, timeOffset, sform, qform } = header;
  const axes = AXES.slice(0, lengths.length);
  const sizes = spacings.map((spacing) => (Number.isFinite(spacing) ? Math.abs(spacing) : 0));
  const scale: Record<string, number> = {};
  const units: Record<string, string> = {};
  for (const [i, axis] of axes.slice(0, 4).entries()) {
    const unit = axis === 't' ? timeUnits[unitCodes & 56] : spaceUnits[unitCodes & 7];
    if (sizes[i]) scale[axis] = sizes[i];
    if (unit) units[axis] = unit;
  }
  // Both forms map indices, whereas a transform applies after the array's own scale.
  const affine = [sform, qform && qformRows(qform, sizes)]
    .map((rows) =>
      rows?.map((row) => row.map((value, i) => (i < 3 ? value / (scale[AXES[i]!] ?? 1) : value))),
    )
    .map((rows) => rows && { axes: ['x', 'y', 'z'], matrix: [...rows, [0, 0, 0, 1]] })
    .find((affine) => affine && isUsable({ affine }));
  const startsLate = axes.includes('t') && Number.isFinite(timeOffset) && timeOffset !== 0;
  const transform = { ...(startsLate && { translate: { t: timeOffset } }), ...(affine && { affine }) };
  return { axes: axes.toReversed(), scale, units, ...((affine || startsLate) && { transform }) };
}

function qformRows({ quaternion, offset, flipsZ }: Qform, sizes: readonly number[]): number[][] {
  const norm = Math.hypot(...quaternion);
  // For half a turn, rounding leaves the square of `a` just beside 0. The bound is that of the reference library.
  const isHalfTurn = 1 - norm ** 2 < 1e-7;
  const a = isHalfTurn ? 0 : Math.sqrt(1 - norm ** 2);
  const [b = 0, c = 0, d = 0] = quaternion.map((part) => (isHalfTurn ? part / norm : part));
  const rotation = [
    [a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)],
    [2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b)],
    [2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c],
  ];
  const steps = [sizes[0] || 1, sizes[1] || 1, (sizes[2] || 1) * (flipsZ ? -1 : 1)];
  return rotation.map((row, i) => [...row.map((value, j) => value * steps[j]!), offset[i]!]);
}

/** Some writers mark a form as valid and leave it all zeros. */
function isUsable(parts: TransformParts): boolean {
  try {
    new Transform(parts);
    return true;
  } catch {
    return false;
  }
}
