import type { TypedArray } from './dtype.ts';

/** Where the elements of an array lie in its buffer. `stride` and `offset` count elements, not bytes. */
export interface Layout {
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

export function product(lengths: readonly number[]): number {
  return lengths.reduce((a, b) => a * b, 1);
}

export function cOrderStride(shape: readonly number[]): number[] {
  return shape.map((_, axis) => product(shape.slice(axis + 1)));
}

/** Visits the elements in C order, as evenly spaced runs that are as long as the layout allows. */
export function forEachRun(
  { shape, stride, offset }: Layout,
  visit: (first: number, count: number, step: number) => void,
): void {
  if (shape.includes(0)) return;
  let outer = shape.length;
  let count = 1;
  let step = 1;
  for (; outer > 0; outer--) {
    const length = shape[outer - 1]!;
    if (count === 1 && length > 1) step = stride[outer - 1]!;
    else if (length > 1 && stride[outer - 1] !== count * step) break;
    count *= length;
  }
  const walk = (axis: number, first: number): void => {
    if (axis === outer) visit(first, count, step);
    else for (let i = 0; i < shape[axis]!; i++) walk(axis + 1, first + i * stride[axis]!);
  };
  walk(0, offset);
}

/** The elements in C order with no gaps: a view of `data` if they already lie so, and otherwise a copy. */
export function pack(data: TypedArray, layout: Layout): TypedArray {
  const { shape, stride, offset } = layout;
  const size = product(shape);
  if (cOrderStride(shape).every((step, axis) => shape[axis] === 1 || step === stride[axis])) {
    return data.subarray(offset, offset + size);
  }
  const packed = new (data.constructor as new (length: number) => TypedArray)(size);
  let at = 0;
  forEachRun(layout, (first, count, step) => {
    if (step === 1 && count > 16) packed.set(data.subarray(first, first + count) as never, at);
    else for (let i = 0; i < count; i++) packed[at + i] = data[first + i * step]!;
    at += count;
  });
  return packed;
}
