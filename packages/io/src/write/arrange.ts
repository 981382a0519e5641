import { MicrovisError, type NDArray, pack, quote, type TypedArray } from '@microvis/core';

export interface Arranged {
  /** Packed in the order that was asked for. It may be the caller's own buffer. */
  readonly values: TypedArray;
  /** One for each axis that was asked for: 1 where the array lacks it. */
  readonly shape: number[];
  /** What the array itself calls each of those axes. */
  readonly names: (string | undefined)[];
}

/** The values with their axes in the `order` of a format. `advice` ends the error for an axis that has no place. */
export function arrange(array: NDArray, order: string, format: string, advice: string): Arranged {
  const refuse = (reason: string): Error => new MicrovisError('unsupported', `${format} ${reason}`);
  if (array.shape.includes(0)) throw refuse(`cannot hold an empty array, of shape ${quote(array.shape)}.`);
  const roles = rolesOf(array.axes);
  const stray = roles.findIndex((role, i) => array.shape[i]! > 1 && ![...order].includes(role));
  if (stray >= 0) {
    const axis = `axis '${array.axes[stray]}' of the shape ${quote(array.shape)}`;
    throw refuse(`holds the axes ${[...order].join(', ')}, and has no place for ${axis}. ${advice}`);
  }
  const places = [...order].map((role) => roles.indexOf(role));
  const shape = places.map((i) => array.shape[i] ?? 1);
  const stride = places.map((i) => array.stride[i] ?? 0);
  const values = pack(array.data, { shape, stride, offset: array.offset });
  return { values, shape, names: places.map((i) => array.axes[i]) };
}

/** A plane is written as it is shown, whatever its two axes are called. */
function rolesOf(axes: readonly string[]): readonly string[] {
  const plane = axes.filter((name) => name !== 's' && name !== 'c');
  if (plane.length !== 2 || (plane.includes('y') && plane.includes('x'))) return axes;
  return axes.map((name) => 'yx'[plane.indexOf(name)] ?? name);
}

export function bytesOf(values: TypedArray): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}
