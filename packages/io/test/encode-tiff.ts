import { zlibSync } from 'fflate';

const sizes = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 7: 1, 16: 8 };

/** The values as bytes, each `size` long. Floats must be given as their bits. */
export function toBytes(values, size, bigEndian = false) {
  return Array.from(values).flatMap((value) => {
    const bytes = Array.from({ length: size }, (_, i) => Number((BigInt(value) >> BigInt(8 * i)) & 255n));
    return bigEndian ? bytes.reverse() : bytes;
  });
}

/**
 * A TIFF file. A page is `{ width, height, segments, tags, subPages }`: the stored bytes of each strip or tile
 * (null for one that is left out), and further tags by number, as text, bytes, numbers or `{ rational }`.
 * Each directory follows its pixels, and `next` overrides its pointer to the one after it.
 */
export function encodeTiff(pages, { bigEndian = false, big = false } = {}) {
  const word = big ? 8 : 4;
  const encode = (values, size) => toBytes(values, size, bigEndian);
  const order = bigEndian ? 0x4d : 0x49;
  const file = [order, order, ...encode(big ? [43, 8, 0] : [42], 2), ...encode([0], word)];
  const append = (bytes) => {
    const start = file.length;
    for (const byte of bytes) file.push(byte);
    return start;
  };
  const typed = (value) => {
    if (typeof value === 'string') return [2, [...new TextEncoder().encode(value), 0]];
    if (value instanceof Uint8Array) return [7, value];
    if (value.rational) return [5, value.rational];
    const numbers = [value].flat();
    return [numbers.every((number) => number < 65536) ? 3 : big ? 16 : 4, numbers];
  };
  const writePage = ({ width, height, segments, tags = {}, subPages }) => {
    const [offsets, counts] = tags[322] ? [324, 325] : [273, 279];
    const all = {
      256: width,
      257: height,
      258: 8,
      262: 1,
      [offsets]: segments.map((segment) => (segment ? append(segment) : 0)),
      [counts]: segments.map((segment) => segment?.length ?? 0),
      330: subPages?.map(writePage),
      ...tags,
    };
    const entries = Object.entries(all)
      .filter(([, value]) => value !== undefined)
      .map(([tag, value]) => {
        const [type, numbers] = typed(value);
        const bytes = encode(numbers, sizes[type]);
        const inline =
          bytes.length > word ? encode([append(bytes)], word) : [...bytes, ...Array(word).fill(0)];
        const count = numbers.length / (type === 5 ? 2 : 1);
        return [...encode([tag, type], 2), ...encode([count], word), ...inline.slice(0, word)];
      });
    return append([...encode([entries.length], big ? 8 : 2), ...entries.flat(), ...encode([0], word)]);
  };
  let pointer = word;
  const starts = [];
  for (const page of pages) {
    starts.push(writePage(page));
    file.splice(pointer, word, ...encode([starts.at(-1)], word));
    pointer = file.length - word;
    if (page.next) file.splice(pointer, word, ...encode([page.next(starts)], word));
  }
  return Uint8Array.from(file);
}

/** An uncompressed page of one value. */
export function flatPage(value, width = 2, height = 2, tags = {}) {
  return { width, height, segments: [Array(width * height).fill(value)], tags };
}

export const deflate = (bytes) => zlibSync(Uint8Array.from(bytes));

/** As section 13 of TIFF 6 gives it. */
export function lzw(bytes) {
  let bits = '';
  let table = new Map();
  const emit = (code, added = 0) => {
    bits += code.toString(2).padStart(32 - Math.clz32(258 + table.size + added), '0');
  };
  emit(256);
  let prefix = bytes[0];
  for (const byte of bytes.slice(1)) {
    const key = prefix * 256 + byte;
    if (table.has(key)) {
      prefix = table.get(key);
      continue;
    }
    emit(prefix);
    table.set(key, 258 + table.size);
    prefix = byte;
    if (258 + table.size < 4094) continue;
    emit(256);
    table = new Map();
  }
  emit(prefix);
  emit(257, 1);
  return bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}
