import { about, MicrovisError, mismatch } from '../error.ts';
import { copyJson } from '../model/json.ts';
import { invert, type Rows } from './invert.ts';
import { type Position, parsePosition } from './position.ts';
import { type Affine, affineOf, stepsOf, type TransformParts } from './transform-parts.ts';

/**
 * An affine map between named axes, in float64. It never changes, and leaves alone the axes it does not name.
 *
 * @example
 * new Transform({ scale: { x: 2 }, translate: { x: 8 } }).apply({ x: 10 }); // { x: 28 }
 */
export class Transform {
  #affine: Affine;
  #anchors: readonly string[];
  #parts?: TransformParts;
  #inverse?: Transform;

  constructor(parts: TransformParts = {}) {
    const steps = stepsOf(parts);
    this.#parts = copyJson(parts) as TransformParts;
    this.#affine = steps.map(({ step }) => step).reduce(compose, IDENTITY);
    this.#anchors = [...new Set(steps.flatMap(({ part, step }) => (part === 'scale' ? [] : step.axes)))];
  }

  /** The axes that `matrix` has a row and a column for. */
  get axes(): readonly string[] {
    return this.#affine.axes;
  }

  /** N + 1 rows of N + 1 numbers; the last column is the translation. */
  get matrix(): Rows {
    return this.#affine.matrix;
  }

  /**
   * @internal The axes along which this puts a node somewhere, even if its data lacks them. A scale does not,
   * and in a chain only the first transform, the node's own, does.
   */
  get anchors(): readonly string[] {
    return this.#anchors;
  }

  get inverse(): Transform {
    if (!this.#inverse) {
      const matrix = invert(this.matrix);
      if (!matrix) throw new MicrovisError('invalid-value', 'Transform: it is too extreme to be inverted.');
      this.#inverse = Transform.#of({ axes: this.axes, matrix }, []);
    }
    return this.#inverse;
  }

  /** Where `position` goes. An axis that it leaves out counts as 0. */
  apply(position: Position): Position {
    about('Transform.apply', () => parsePosition(position));
    const moved = { ...position };
    for (const to of this.axes) {
      moved[to] = this.axes.reduce(
        (sum, from) => sum + this.entry(to, from) * (position[from] ?? 0),
        this.entry(to),
      );
    }
    return moved;
  }

  /** This transform, and after it `next`. */
  followedBy(next: Transform): Transform {
    if (!(next instanceof Transform)) throw mismatch(next, '`followedBy` to be given a Transform');
    return next.axes.length === 0 ? this : Transform.#of(compose(this.#affine, next.#affine), this.#anchors);
  }

  /** @internal How far `to` moves for one unit of `from`; without `from`, its translation. */
  entry(to: string, from?: string): number {
    return entry(this.#affine, to, from);
  }

  /** The parts that it was made from; or, if it was derived from others, its matrix. */
  toJSON(): TransformParts {
    return copyJson(this.#parts ?? { affine: this.#affine }) as TransformParts;
  }

  static #of(affine: Affine, anchors: readonly string[]): Transform {
    const transform = new Transform();
    transform.#parts = undefined;
    transform.#affine = affine;
    transform.#anchors = anchors;
    return transform;
  }
}

const IDENTITY: Affine = { axes: [], matrix: [[1]] };

function entry({ axes, matrix }: Affine, to: string, from?: string): number {
  const row = matrix[axes.indexOf(to)];
  return row?.[from === undefined ? axes.length : axes.indexOf(from)] ?? Number(to === from);
}

function compose(first: Affine, second: Affine): Affine {
  const axes = [...new Set([...first.axes, ...second.axes])];
  return affineOf(axes, (to, from) =>
    axes.reduce(
      (sum, via) => sum + entry(second, to, via) * entry(first, via, from),
      from === undefined ? entry(second, to) : 0,
    ),
  );
}
