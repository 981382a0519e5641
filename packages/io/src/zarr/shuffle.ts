/** `shuffled` holds the first byte of every element of `size` bytes, then every second byte, and so on. */
export function unshuffleBytes(shuffled: Uint8Array, size: number, out: Uint8Array): void {
  const count = Math.floor(shuffled.length / size);
  for (let byte = 0, from = 0; byte < size; byte++) {
    for (let i = 0, to = byte; i < count; i++, to += size) out[to] = shuffled[from++]!;
  }
  out.set(shuffled.subarray(count * size), count * size);
}

/** The same, bit by bit. Blosc leaves a block as it is unless its elements come in whole eights. */
export function unshuffleBits(shuffled: Uint8Array, size: number, out: Uint8Array): void {
  const count = Math.floor(shuffled.length / size);
  const rowLength = count % 8 === 0 ? count / 8 : 0;
  for (let byte = 0; byte < size; byte++) {
    for (let column = 0; column < rowLength; column++) {
      // Each holds one byte of four elements. The product spreads four bits over four bytes.
      let low = 0;
      let high = 0;
      for (let bit = 0; bit < 8; bit++) {
        const bits = shuffled[(8 * byte + bit) * rowLength + column]!;
        low |= (((bits & 15) * 0x204081) & 0x01010101) << bit;
        high |= (((bits >> 4) * 0x204081) & 0x01010101) << bit;
      }
      for (let i = 0, to = 8 * column * size + byte; i < 4; i++, to += size) {
        out[to] = low >>> (8 * i);
        out[to + 4 * size] = high >>> (8 * i);
      }
    }
  }
  out.set(shuffled.subarray(8 * rowLength * size), 8 * rowLength * size);
}
