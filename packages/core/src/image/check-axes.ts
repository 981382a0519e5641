import { SAMPLES } from '../array/axes.ts';
import { about } from '../error.ts';
import { checkNames } from '../names.ts';
import { Transform } from '../space/transform.ts';
import type { Image } from './image.ts';

/** Throws for an axis in the transform or the planes of an image that can only be a slip. */
export function checkAxisNames(typeName: string, state: Image['state'], axes: readonly string[]): void {
  const own = axes.filter((axis) => axis !== SAMPLES);
  // An image can be placed along an axis that it lacks, as a plane is in a stack.
  const others = [...'tcz', ...(own.includes('x') || own.includes('y') ? 'yx' : '')];
  const check = (field: string, names: readonly string[]): void =>
    about(`${typeName}.${field}`, () => checkNames('axis', names, [...new Set([...own, ...others])]));
  const namesIn = ({ position, normal }: Image['plane']): string[] => Object.keys({ ...position, ...normal });
  if (Object.keys(state.transform).length > 0) check('transform', new Transform(state.transform).axes);
  check('plane', namesIn(state.plane));
  check('clippingPlanes', state.clippingPlanes.flatMap(namesIn));
}
