import { type AxesInput, parseAxes } from '../array/axes.ts';
import { about, mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import { checkNames } from '../names.ts';
import { cosSin } from './angles.ts';
import { invert, type Rows } from './invert.ts';
import { type Position, parsePosition } from './position.ts';

/** A turn in the plane of two axes. */
export type Rotation = { readonly from: string; readonly to: string; readonly degrees: number };

/** A transform as plain data. The parts apply in the order in which they are listed here. */
export type TransformParts = {
  /** Factors by axis name. An axis that is left out keeps the array's own scale. */
  readonly scale?: Position;
  /** `{ x: { y: 0.5 } }` adds half of y to x. One number is short for that pair of axes. */
  readonly shear?: number | Readonly<Record<string, Position>>;
  /** Degrees from x toward y, or one or more turns in other planes. */
  readonly rotate?: number | Rotation | readonly Rotation[];
  readonly translate?: Position;
  /** For N axes, N rows of N numbers; or N + 1 rows of N + 1, whose last column is a translation. */
  readonly affine?: { readonly axes: AxesInput; readonly matrix: Rows };
};

/** An affine map of the named axes, as a homogeneous matrix. It leaves all other axes alone. */
export interface Affine {
  readonly axes: readonly string[];
  readonly matrix: Rows;
}

/** Builds the matrix whose entries are `entry(to, from)`; `from` is undefined for the translation. */
export function affineOf(axes: readonly string[], entry: (to: string, from?: string) => number): Affine {
  const rows = axes.map((to) => [...axes.map((from) => entry(to, from)), entry(to)]);
  return { axes, matrix: [...rows, [...axes.map(() => 0), 1]] };
}

const readers = {
  scale(given: unknown): Affine[] {
    const scale = parsePosition(given);
    if (Object.values(scale).includes(0)) throw mismatch(given, 'factors other than 0');
    return [affineOf(Object.keys(scale), (to, from) => (to === from ? scale[to]! : 0))];
  },

  shear(given: unknown): Affine[] {
    const shear = typeof given === 'number' ? { x: { y: given } } : given;
    if (!isPlainObject(shear)) throw mismatch(given, 'a number, or amounts such as { x: { y: 0.5 } }');
    const rows = new Map(Object.entries(shear).map(([to, row]) => [to, parsePosition(row)]));
    const axes = parseAxes([...new Set([...rows].flatMap(([to, row]) => [to, ...Object.keys(row)]))]);
    return [affineOf(axes, (to, from) => Number(to === from) + (rows.get(to)?.[from ?? ''] ?? 0))];
  },

  rotate(given: unknown): Affine[] {
    const turns: unknown[] = [
      typeof given === 'number' ? { from: 'x', to: 'y', degrees: given } : given,
    ].flat();
    return turns.map((turn) => {
      if (!isPlainObject(turn) || typeof turn.degrees !== 'number' || !Number.isFinite(turn.degrees)) {
        throw mismatch(given, "degrees, or turns such as { from: 'z', to: 'x', degrees: 30 }");
      }
      checkNames('option', Object.keys(turn), ['from', 'to', 'degrees']);
      const [cos, sin] = cosSin(turn.degrees);
      return {
        axes: parseAxes([turn.from, turn.to]),
        matrix: [
          [cos, -sin, 0],
          [sin, cos, 0],
          [0, 0, 1],
        ],
      };
    });
  },

  translate(given: unknown): Affine[] {
    const shift = parsePosition(given);
    return [affineOf(Object.keys(shift), (to, from) => (from ? Number(to === from) : shift[to]!))];
  },

  affine(given: unknown): Affine[] {
    if (!isPlainObject(given)) throw mismatch(given, '{ axes, matrix }');
    checkNames('option', Object.keys(given), ['axes', 'matrix']);
    const axes = parseAxes(given.axes);
    const n = axes.length;
    const isRow = (row: unknown, _: number, rows: unknown[]): row is number[] =>
      Array.isArray(row) && row.length === rows.length && row.every(Number.isFinite);
    const rows: unknown = given.matrix;
    if (!Array.isArray(rows) || ![n, n + 1].includes(rows.length) || !rows.every(isRow)) {
      throw mismatch(rows, `a ${n}×${n} or ${n + 1}×${n + 1} matrix of finite numbers, as a list of rows`);
    }
    if (rows[n]?.some((value, j) => value !== Number(j === n))) {
      throw mismatch(rows[n], 'the last row to be zeros and then 1');
    }
    return [affineOf(axes, (to, from) => rows[axes.indexOf(to)]![from ? axes.indexOf(from) : n] ?? 0)];
  },
};

/** Checks the parts, and gives the maps that they stand for, in the order in which they apply. */
export function stepsOf(parts: TransformParts): { part: string; step: Affine }[] {
  if (!isPlainObject(parts))
    throw mismatch(parts, '{ scale, shear, rotate, translate, affine } or a Transform');
  checkNames('option', Object.keys(parts), Object.keys(readers));
  return Object.entries(readers).flatMap(([part, read]) =>
    about(part, () => {
      const given: unknown = Reflect.get(parts, part);
      const steps = given === undefined ? [] : read(given);
      if (steps.some(({ matrix }) => !invert(matrix))) throw mismatch(given, 'one that can be inverted');
      return steps.map((step) => ({ part, step }));
    }),
  );
}
