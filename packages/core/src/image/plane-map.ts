import {
  fromRows,
  inverse,
  type Matrix,
  multiply,
  translation,
  type Vector,
  vector,
} from '../space/matrix.ts';

/**
 * Screen pixels often fall exactly between two pixels of an image. Looking a sliver further along each of its
 * axes gives the tie to the higher index, in picking and on every GPU alike. The arguments are how far one
 * screen pixel, across and down, moves through the image.
 */
export function tieBreak(across: readonly number[], down: readonly number[]): Vector {
  return vector((i) => (Math.abs(across[i]!) + Math.abs(down[i]!)) / 512);
}

/**
 * From `[x, y, 0, 1]` on screen to the point of the local plane z = 0 that is drawn there: `[x, y, 0, 1]`,
 * times a factor that is positive in front of the eye. Undefined if the plane is seen edge on.
 */
export function planeMap(toPixels: Matrix, breaksTies = false): Matrix | undefined {
  const row = (i: number): number[] => [toPixels[i]!, toPixels[4 + i]!, 0, toPixels[12 + i]!];
  const toPlane = inverse(fromRows(row(0), row(1), [0, 0, 1, 0], row(3)));
  // A plane that recedes in perspective has no one scale, and hardly any ties.
  if (!toPlane || !breaksTies || toPlane[3] !== 0 || toPlane[7] !== 0) return toPlane;
  const column = (first: number): number[] =>
    toPlane.slice(first, first + 3).map((part) => part / toPlane[15]!);
  return multiply(translation(tieBreak(column(0), column(4))), toPlane);
}
