// `rowLength` and `step` count samples: those of a row, and those of a pixel. `size` is their size in bytes.

/** Predictor 2, in place, on samples in native byte order. Floats too are summed as integers, as libtiff does. */
export function undoDifferences(
  buffer: ArrayBufferLike,
  rowLength: number,
  step: number,
  size: number,
): void {
  if (size === 8) {
    const values = new BigUint64Array(buffer);
    for (let row = 0; row < values.length; row += rowLength) {
      for (let i = row + step; i < row + rowLength; i++) values[i]! += values[i - step]!;
    }
    return;
  }
  const values =
    size === 1 ? new Uint8Array(buffer) : size === 2 ? new Uint16Array(buffer) : new Uint32Array(buffer);
  for (let row = 0; row < values.length; row += rowLength) {
    for (let i = row + step; i < row + rowLength; i++) values[i]! += values[i - step]!;
  }
}

/**
 * Predictor 3. A stored row holds the highest byte of every sample, then the next byte of each, and so on,
 * whatever the file's byte order, all as differences. `out` gets little-endian samples.
 */
export function undoFloatPredictor(
  stored: Uint8Array,
  out: Uint8Array,
  rowLength: number,
  step: number,
  size: number,
): void {
  const line = new Uint8Array(rowLength * size);
  for (let row = 0; row < out.length; row += line.length) {
    line.set(stored.subarray(row, row + line.length));
    for (let i = step; i < line.length; i++) line[i]! += line[i - step]!;
    for (let byte = size - 1, from = 0; byte >= 0; byte--) {
      for (let i = 0; i < rowLength; i++) out[row + i * size + byte] = line[from++]!;
    }
  }
}
