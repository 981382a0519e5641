export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** Cosine and sine, exact at right angles so that a quarter turn keeps pixels on the grid. */
export function cosSin(degrees: number): [number, number] {
  const [cos, sin] = [Math.cos(toRadians(degrees)), Math.sin(toRadians(degrees))];
  return degrees % 90 === 0 ? [Math.round(cos) + 0, Math.round(sin) + 0] : [cos, sin];
}
