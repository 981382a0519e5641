import { MicrovisError, mismatch, quote } from '../error.ts';
import { checkNames } from '../names.ts';
import { type AxesInput, checkAxisCount, defaultAxes, parseAxes } from './axes.ts';
import { type DType, type TypedArray, typed } from './dtype.ts';
import { cOrderStride, type Layout, product } from './strides.ts';

/** A typed array and how to read it. The results of scijs `ndarray` and of zarrita fit. */
export interface ArrayDescription {
  data: TypedArray | Uint8ClampedArray;
  shape: readonly number[];
  dtype?: DType | (string & {});
  axes?: AxesInput | null;
  /** The distance between elements in world units, by axis name. 1 where left out. */
  scale?: Readonly<Record<string, number>>;
  /** The name of the world unit, by axis name. */
  units?: Readonly<Record<string, string>>;
  /** In elements. C order if left out. */
  stride?: readonly number[];
  /** The position in `data` of the first element. */
  offset?: number;
}

export type NestedArray = readonly (number | boolean | TypedArray | NestedArray)[];

/** What the pixels of a 2D canvas look like; `ImageData` fits. */
interface Pixels {
  data: ArrayBufferView;
  width: number;
  height: number;
}

/** Anything that is taken as an array. An `NDArray` is one too. */
export type ArrayInput = ArrayDescription | NestedArray | Pixels;

interface ParsedArray extends Layout {
  data: TypedArray;
  dtype: DType;
  axes: string[];
  axesStated: boolean;
  scale: Record<string, number>;
  units: Record<string, string>;
}

const KEYS = ['data', 'shape', 'dtype', 'axes', 'scale', 'units', 'stride', 'offset'];

export function parseArray(input: ArrayInput): ParsedArray {
  const description = describe(input);
  const { data, dtype } = typed(description.data, description.dtype);
  const layout = parseLayout(description, data.length);
  const axesStated = description.axes != null;
  const axes = axesStated ? parseAxes(description.axes) : defaultAxes(layout.shape);
  checkAxisCount(axes, layout.shape);
  const isScale = (value: unknown): boolean => Number.isFinite(value) && value !== 0;
  const isUnit = (value: unknown): boolean => typeof value === 'string';
  const scale = byAxis(description.scale, axes, isScale, '`scale` to hold finite numbers other than 0');
  const units = byAxis(description.units, axes, isUnit, '`units` to hold strings');
  return { data, dtype, ...layout, axes, axesStated, scale, units };
}

function describe(input: ArrayInput): ArrayDescription {
  if (Array.isArray(input)) return flatten(input);
  if (typeof input === 'object' && input !== null && 'data' in input) {
    if ('shape' in input) {
      // Only a literal is held to our keys: other libraries' arrays have members of their own.
      if (input.constructor === Object) checkNames('array option', Object.keys(input), KEYS);
      return input;
    }
    if ('width' in input && 'height' in input) {
      return { data: typed(input.data).data, shape: [input.height, input.width, 4], axes: 'yxs' };
    }
  }
  throw mismatch(input, '{ data, shape }, nested arrays, ImageData or an NDArray', 'invalid-data');
}

function flatten(nested: readonly unknown[]): ArrayDescription {
  const isRow = (value: unknown): value is ArrayLike<unknown> =>
    Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
  const shape: number[] = [];
  for (let row: unknown = nested; isRow(row) && shape.length < 32; row = row[0]) shape.push(row.length);
  const data = new Float64Array(product(shape));
  const index: number[] = [];
  let at = 0;
  const read = (item: unknown): void => {
    const length = shape[index.length];
    if (length === undefined && (typeof item === 'number' || typeof item === 'boolean')) {
      data[at++] = Number(item);
    } else if (isRow(item) && item.length === length) {
      const axis = index.push(0) - 1;
      for (let i = 0; i < length; i++) {
        index[axis] = i;
        read(item[i]);
      }
      index.pop();
    } else {
      const accepted = length === undefined ? 'a number' : `a row of ${length} items, like the first,`;
      throw mismatch(item, `${accepted} at ${quote(index)}`, 'invalid-data');
    }
  };
  read(nested);
  return { data, shape };
}

function parseLayout({ shape, stride, offset = 0 }: ArrayDescription, available: number): Layout {
  const isIntegers = (list: unknown): boolean => Array.isArray(list) && list.every(Number.isSafeInteger);
  if (!isIntegers(shape) || shape.some((length) => length < 0)) {
    throw mismatch(shape, '`shape` to be a list of whole numbers', 'invalid-data');
  }
  if (stride && !(isIntegers(stride) && stride.length === shape.length)) {
    throw mismatch(stride, `\`stride\` to be ${shape.length} integers`, 'invalid-data');
  }
  if (!Number.isSafeInteger(offset)) throw mismatch(offset, '`offset` to be an integer', 'invalid-data');

  const size = product(shape);
  if (!stride && offset === 0 && size !== available) {
    const message = `the shape ${quote(shape)} needs ${size} values, but the data has ${available}.`;
    throw new MicrovisError('invalid-data', message);
  }
  const steps = stride ? [...stride] : cOrderStride(shape);
  const reach = (side: (a: number, b: number) => number): number =>
    steps.reduce((sum, step, axis) => sum + side(0, step * (shape[axis]! - 1)), offset);
  if (size > 0 && (reach(Math.min) < 0 || reach(Math.max) >= available)) {
    const layout = `the shape ${quote(shape)} with stride ${quote(steps)} and offset ${offset}`;
    throw new MicrovisError('invalid-data', `${layout} reaches outside the ${available} values of the data.`);
  }
  return { shape: [...shape], stride: steps, offset };
}

function byAxis<T>(
  given: Readonly<Record<string, T>> | undefined,
  axes: readonly string[],
  isValid: (value: unknown) => boolean,
  accepted: string,
): Record<string, T> {
  if (given == null) return {};
  if (typeof given !== 'object' || Array.isArray(given) || !Object.values(given).every(isValid)) {
    throw mismatch(given, `${accepted}, by axis name (${axes.join(', ')})`);
  }
  checkNames('axis', Object.keys(given), axes);
  return { ...given };
}
