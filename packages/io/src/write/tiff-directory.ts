import { viewOf } from '../binary/bytes.ts';
import { Tag, type TagName } from '../tiff/structure/tags.ts';

/** The code of each field type, the size of each number, and how many numbers make one value. */
const fieldTypes = { ascii: [2, 1, 1], short: [3, 2, 1], long: [4, 4, 1], rational: [5, 4, 2] } as const;

export type Field = readonly [name: TagName, type: keyof typeof fieldTypes, numbers: readonly number[]];

/** A little-endian directory for the offset `start`, followed by the values that do not fit in it. */
export function encodeDirectory(fields: readonly Field[], start: number, next: number): Uint8Array {
  const sizeOf = ([, type, numbers]: Field): number => fieldTypes[type][1] * numbers.length;
  // Offsets must be even.
  const spill = (field: Field): number => (sizeOf(field) > 4 ? sizeOf(field) + (sizeOf(field) % 2) : 0);
  let free = 2 + 12 * fields.length + 4;
  const bytes = new Uint8Array(fields.reduce((sum, field) => sum + spill(field), free));
  const view = viewOf(bytes);
  view.setUint16(0, fields.length, true);
  view.setUint32(free - 4, next, true);
  for (const [i, field] of fields.toSorted((a, b) => Tag[a[0]] - Tag[b[0]]).entries()) {
    const [name, type, numbers] = field;
    const [code, size, parts] = fieldTypes[type];
    const entry = 2 + 12 * i;
    view.setUint16(entry, Tag[name], true);
    view.setUint16(entry + 2, code, true);
    view.setUint32(entry + 4, numbers.length / parts, true);
    if (spill(field) > 0) view.setUint32(entry + 8, start + free, true);
    let at = spill(field) > 0 ? free : entry + 8;
    for (const number of numbers) {
      for (let byte = 0; byte < size; byte++) bytes[at++] = number >>> (8 * byte);
    }
    free += spill(field);
  }
  return bytes;
}

/** The closest fraction of two 32-bit numbers, by continued fractions. Undefined if none is close. */
export function toRational(value: number): [number, number] | undefined {
  // ImageJ reads the two as signed in some versions.
  const most = 2 ** 31 - 1;
  let before: [number, number] = [0, 1];
  let best: [number, number] = [1, 0];
  for (let rest = value; best[0] / best[1] !== value; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    const next: [number, number] = [whole * best[0] + before[0], whole * best[1] + before[1]];
    if (!(next[0] <= most && next[1] <= most)) break;
    [before, best] = [best, next];
  }
  return Math.abs(best[0] / best[1] / value - 1) < 1e-6 ? best : undefined;
}
