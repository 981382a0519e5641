const uint16 = (value) => [value >> 8, value & 255];

export function segment(marker, body) {
  return [0xff, marker, ...uint16(body.length + 2), ...body];
}

/** Table 0, with which a block's DC coefficient is its value less 128. */
export const quantisation = (step = 8) => segment(0xdb, [0, ...Array(64).fill(step)]);

// A DC size is written as itself in 4 bits. The one AC code, a single 0, ends a block.
const sizes = Array.from({ length: 12 }, (_, size) => size);
const dcTable = [0x00, 0, 0, 0, 12, ...Array(12).fill(0), ...sizes];
const acTable = [0x10, 1, ...Array(15).fill(0), 0];

/**
 * A sequential JPEG in which every 8 × 8 block is flat, so that its pixels are known exactly.
 * A component is `{ id, across, down, value(column, row) }`; `scans` lists the components of each scan by index,
 * or holds the bytes of a segment as `{ raw }`.
 */
export function encodeJpeg({ width, height, components, interval = 0, frame = 0xc0, bits = 8, ...rest }) {
  const parts = components.map((component, i) => ({ id: i + 1, across: 1, down: 1, ...component }));
  const { before = [], scans = [parts.map((_, i) => i)] } = rest;
  const described = parts.flatMap(({ id, across, down }) => [id, across * 16 + down, 0]);
  const image = { width, height, parts, interval };
  return Uint8Array.from([
    ...[0xff, 0xd8, ...before, ...quantisation()],
    ...segment(frame, [bits, ...uint16(height), ...uint16(width), parts.length, ...described]),
    ...segment(0xc4, [...dcTable, ...acTable]),
    ...segment(0xdd, uint16(interval)),
    ...scans.flatMap((scan) => scan.raw ?? encodeScan(image, scan)),
    ...[0xff, 0xd9],
  ]);
}

function encodeScan({ width, height, parts, interval }, indices) {
  const scanned = indices.map((i) => parts[i]);
  const alone = scanned.length === 1;
  const count = (length, side) =>
    Math.ceil((length * (alone ? scanned[0][side] : 1)) / (8 * Math.max(...parts.map((part) => part[side]))));
  const columns = count(width, 'across');
  const runs = [];
  let previous = [];
  for (let unit = 0; unit < columns * count(height, 'down'); unit++) {
    if (unit === 0 || unit % interval === 0) {
      runs.push([]);
      previous = scanned.map(() => 128);
    }
    scanned.forEach((part, i) => {
      const { across, down } = alone ? { across: 1, down: 1 } : part;
      for (let block = 0; block < across * down; block++) {
        const column = (unit % columns) * across + (block % across);
        const value = part.value(column, Math.floor(unit / columns) * down + Math.floor(block / across));
        runs.at(-1).push(codeBlock(value - previous[i]));
        previous[i] = value;
      }
    });
  }
  const header = segment(0xda, [scanned.length, ...scanned.flatMap(({ id }) => [id, 0]), 0, 63, 0]);
  const restart = (i) => (i > 0 ? [0xff, 0xd0 + ((i - 1) % 8)] : []);
  return [...header, ...runs.flatMap((run, i) => [...restart(i), ...toBytes(run.join(''))])];
}

function codeBlock(difference) {
  const size = 32 - Math.clz32(Math.abs(difference));
  const code = size * 2 ** size + (difference < 0 ? difference + 2 ** size - 1 : difference);
  return `${code.toString(2).padStart(4 + size, '0')}0`;
}

function toBytes(bits) {
  const bytes = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '1'), 2));
  return bytes.flatMap((byte) => (byte === 0xff ? [0xff, 0] : [byte]));
}
