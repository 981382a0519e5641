import { fromRows, inverse, type Matrix, multiply, translation } from '../space/matrix.ts';
import type { Pair } from '../space/position.ts';

/**
 * Screen pixels often fall exactly between two pixels of an image. Looking this far to the right and down
 * settles which is nearest, in the same way for picking and on every GPU.
 */
export const TIE_BREAK: Pair = [1 / 512, 1 / 384];

/**
 * From `[x, y, 0, 1]` on screen to the point of the local plane z = 0 that is drawn there: `[x, y, 0, 1]`,
 * times a factor that is positive in front of the eye. Undefined if the plane is seen edge on.
 */
export function planeMap(toPixels: Matrix, shift: Pair = [0, 0]): Matrix | undefined {
  const row = (i: number): number[] => [toPixels[i]!, toPixels[4 + i]!, 0, toPixels[12 + i]!];
  const toPlane = inverse(fromRows(row(0), row(1), [0, 0, 1, 0], row(3)));
  return toPlane && multiply(toPlane, translation([...shift, 0]));
}
