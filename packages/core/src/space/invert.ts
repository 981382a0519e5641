export type Rows = readonly (readonly number[])[];

/** The inverse of a square matrix of any size, or undefined if it has none. */
export function invert(matrix: Rows): number[][] | undefined {
  const n = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let column = 0; column < n; column++) {
    const size = (i: number): number => Math.abs(rows[i]![column]!);
    let best = column;
    for (let i = column + 1; i < n; i++) if (size(i) > size(best)) best = i;
    if (size(best) === 0) return undefined;
    const pivot = rows[best]!.map((value) => value / rows[best]![column]!);
    rows[best] = rows[column]!;
    for (let i = 0; i < n; i++) {
      const factor = rows[i]![column]!;
      rows[i] = i === column ? pivot : rows[i]!.map((value, j) => difference(value, factor * pivot[j]!));
    }
  }
  const inverse = rows.map((row) => row.slice(n));
  return inverse.flat().every(Number.isFinite) ? inverse : undefined;
}

// What is left when two terms cancel is rounding error; kept, it would hide a matrix that has no inverse.
function difference(a: number, b: number): number {
  return Math.abs(a - b) <= 4 * Number.EPSILON * Math.abs(a) ? 0 : a - b;
}
