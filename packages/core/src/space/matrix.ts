import { mat4, vec4 } from 'gl-matrix';

/** A 4×4 matrix in float64, column by column as WebGL has them. */
export type Matrix = readonly number[];
export type Vector = readonly [number, number, number];

const identity = (): number[] => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** What the rows leave out is as in the identity. */
export function fromRows(...rows: (readonly number[])[]): Matrix {
  const matrix = identity();
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < rows[i]!.length; j++) matrix[4 * j + i] = rows[i]![j]!;
  }
  return matrix;
}

/** The product, so that the last matrix applies first. */
export function multiply(...matrices: Matrix[]): Matrix {
  return matrices.reduce((a, b) => mat4.multiply(identity(), a, b) as number[]);
}

export function inverse(matrix: Matrix): Matrix | undefined {
  return (mat4.invert(identity(), matrix) as number[] | null) ?? undefined;
}

export function translation([x, y, z]: Vector): Matrix {
  return fromRows([1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z]);
}

export function scaling([x, y, z]: Vector): Matrix {
  return fromRows([x, 0, 0, 0], [0, y, 0, 0], [0, 0, z, 0]);
}

/** Homogeneous: `w` is 1 for a point and 0 for a direction. */
export function transform(matrix: Matrix, [x, y, z]: Vector, w = 1): [number, number, number, number] {
  return vec4.transformMat4([0, 0, 0, 0], [x, y, z, w], matrix) as [number, number, number, number];
}

/** Where a point goes, after the division by `w`. */
export function project(matrix: Matrix, point: Vector): Vector {
  const [x, y, z, w] = transform(matrix, point);
  return [x / w, y / w, z / w];
}

export function vector(part: (i: 0 | 1 | 2) => number): Vector {
  return [part(0), part(1), part(2)];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The eight corners of a box. */
export function corners(min: Vector, max: Vector): Vector[] {
  return Array.from({ length: 8 }, (_, n) => vector((i) => ((n >> i) & 1 ? max[i] : min[i])));
}
