/** The values of float16 samples, from their bits. */
export function widenHalves(halves: Uint16Array): Float32Array {
  const values = new Float32Array(halves.length);
  for (let i = 0; i < halves.length; i++) {
    const bits = halves[i]!;
    const exponent = (bits >> 10) & 31;
    const fraction = bits & 1023;
    const finite = (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction) / 2 ** 24;
    const size = exponent < 31 ? finite : fraction ? Number.NaN : Infinity;
    values[i] = bits >> 15 ? -size : size;
  }
  return values;
}
