// Two formats that alternate literal bytes with copies of earlier output. Each must fill `out` exactly.

export function decodeLz4Block(block: Uint8Array, out: Uint8Array): void {
  let from = 0;
  let to = 0;
  while (from < block.length) {
    const token = block[from++]!;
    let count = token >> 4;
    if (count === 15) {
      do count += block[from] ?? 0;
      while (block[from++] === 255);
    }
    to = copyLiterals(block, from, out, to, count);
    from += count;
    if (from === block.length) break;
    const distance = block[from++]! | (block[from++]! << 8);
    count = (token & 15) + 4;
    if (count === 19) {
      do count += block[from] ?? 0;
      while (block[from++] === 255);
    }
    to = copyMatch(out, to, distance, count);
  }
  if (from !== block.length || to !== out.length) throw damaged();
}

export function decodeBloscLzBlock(block: Uint8Array, out: Uint8Array): void {
  let from = 0;
  let to = 0;
  while (from < block.length) {
    // The high bits of the first byte hold a version.
    const token = from === 0 ? block[from++]! & 31 : block[from++]!;
    if (token < 32) {
      to = copyLiterals(block, from, out, to, token + 1);
      from += token + 1;
      continue;
    }
    let count = (token >> 5) + 2;
    if (count === 9) {
      do count += block[from] ?? 0;
      while (block[from++] === 255);
    }
    let distance = ((token & 31) << 8) | block[from++]!;
    if (distance === 8191) distance += (block[from++]! << 8) | block[from++]!;
    to = copyMatch(out, to, distance + 1, count);
  }
  if (from !== block.length || to !== out.length) throw damaged();
}

/** Below this many bytes, a loop beats the calls that copy in bulk. */
const SHORT = 32;

function copyLiterals(block: Uint8Array, from: number, out: Uint8Array, to: number, count: number): number {
  if (from + count > block.length || to + count > out.length) throw damaged();
  if (count > SHORT) out.set(block.subarray(from, from + count), to);
  else for (let i = 0; i < count; i++) out[to + i] = block[from + i]!;
  return to + count;
}

function copyMatch(out: Uint8Array, to: number, distance: number, count: number): number {
  const end = to + count;
  if (distance === 0 || distance > to || end > out.length) throw damaged();
  if (count <= SHORT) {
    for (let at = to; at < end; at++) out[at] = out[at - distance]!;
    return end;
  }
  // A match may overlap its own output and so repeat, which lets each copy be twice as long as the last.
  const start = to - distance;
  for (let at = to; at < end; at += at - start) out.copyWithin(at, start, Math.min(at, start + end - at));
  return end;
}

function damaged(): Error {
  return new Error('a compressed block is damaged');
}
