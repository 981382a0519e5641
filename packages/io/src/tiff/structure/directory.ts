import { viewOf } from '../../binary/bytes.ts';
import { corrupt } from '../../file-errors.ts';
import { Tag, type TagName } from './tags.ts';
import type { TiffFile } from './tiff-file.ts';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const uint8: Getter = (view, at) => view.getUint8(at);
const uint32: Getter = (view, at, little) => view.getUint32(at, little);
const int32: Getter = (view, at, little) => view.getInt32(at, little);
const uint64: Getter = (view, at, little) => Number(view.getBigUint64(at, little));
const ratio =
  (get: Getter): Getter =>
  (view, at, little) =>
    get(view, at, little) / get(view, at + 4, little);

/** The size in bytes of each field type, and how to read it. */
const fieldTypes: Record<number, readonly [number, Getter]> = {
  1: [1, uint8],
  2: [1, uint8],
  3: [2, (view, at, little) => view.getUint16(at, little)],
  4: [4, uint32],
  5: [8, ratio(uint32)],
  6: [1, (view, at) => view.getInt8(at)],
  7: [1, uint8],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, int32],
  10: [8, ratio(int32)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  13: [4, uint32],
  16: [8, uint64],
  17: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  18: [8, uint64],
};

const knownTags = new Set<number>(Object.values(Tag));
const MOST_ENTRIES = 4096;
const MOST_NUMBERS = 2 ** 22;

interface Entry {
  type: number;
  count: number;
  /** The position in the entries of its value, or of the offset of a value that does not fit there. */
  at: number;
}

/** One image file directory (IFD). Values that lie outside it are read when they are asked for. */
export class Directory {
  readonly file: TiffFile;
  readonly offset: number;
  /** The offset of the directory that follows, or 0. */
  readonly next: number;
  readonly #bytes: Uint8Array;
  readonly #entries = new Map<number, Entry>();

  private constructor(file: TiffFile, offset: number, bytes: Uint8Array) {
    this.file = file;
    this.offset = offset;
    this.#bytes = bytes;
    const { wordSize, littleEndian } = file;
    const view = viewOf(bytes);
    this.next = file.word(view, bytes.length - wordSize);
    for (let at = 0; at < bytes.length - wordSize; at += 4 + 2 * wordSize) {
      const tag = view.getUint16(at, littleEndian);
      // Of two descriptions, the first is the one that holds OME or ImageJ metadata.
      if (!knownTags.has(tag) || this.#entries.has(tag)) continue;
      const type = view.getUint16(at + 2, littleEndian);
      this.#entries.set(tag, { type, count: file.word(view, at + 4), at: at + 4 + wordSize });
    }
  }

  static async read(file: TiffFile, offset: number, signal?: AbortSignal): Promise<Directory> {
    const { wordSize, littleEndian } = file;
    if (offset < 2 * wordSize) throw corrupt(`it places a directory at byte ${offset}`);
    const countSize = wordSize === 8 ? 8 : 2;
    const head = viewOf(await file.readNearby(offset, countSize, 'a directory', signal));
    const count = wordSize === 8 ? file.word(head, 0) : head.getUint16(0, littleEndian);
    if (count === 0 || count > MOST_ENTRIES)
      throw corrupt(`the directory at byte ${offset} has ${count} tags`);
    const length = count * (4 + 2 * wordSize) + wordSize;
    // A copy, or each directory would keep a whole block alive.
    const bytes = new Uint8Array(await file.readNearby(offset + countSize, length, 'a directory', signal));
    return new Directory(file, offset, bytes);
  }

  /** How many values a tag has; 0 if it is absent. */
  count(name: TagName): number {
    return this.#entries.get(Tag[name])?.count ?? 0;
  }

  /** The bytes of `count` values, from the value `first` on. */
  async bytes(name: TagName, signal?: AbortSignal, first = 0, count = this.count(name)): Promise<Uint8Array> {
    if (first + count > this.count(name)) throw corrupt(`its ${name} tag has too few values`);
    if (count === 0) return new Uint8Array(0);
    const entry = this.#entries.get(Tag[name])!;
    const [size] = this.#type(name);
    if (entry.count * size <= this.file.wordSize) {
      return this.#bytes.subarray(entry.at + first * size, entry.at + (first + count) * size);
    }
    const start = this.file.word(viewOf(this.#bytes), entry.at);
    return this.file.readNearby(start + first * size, count * size, `its ${name} tag`, signal);
  }

  async numbers(name: TagName, signal?: AbortSignal, first = 0, count = this.count(name)): Promise<number[]> {
    if (count === 0) return [];
    if (count > MOST_NUMBERS) throw corrupt(`its ${name} tag has ${count} values`);
    const view = viewOf(await this.bytes(name, signal, first, count));
    const [size, get] = this.#type(name);
    return Array.from({ length: count }, (_, i) => get(view, i * size, this.file.littleEndian));
  }

  async number(name: TagName, signal?: AbortSignal): Promise<number | undefined> {
    return this.count(name) > 0 ? (await this.numbers(name, signal, 0, 1))[0] : undefined;
  }

  /** Empty if the tag is absent. */
  async text(name: TagName, signal?: AbortSignal): Promise<string> {
    const bytes = await this.bytes(name, signal);
    const end = bytes.indexOf(0);
    // A copy, as browsers decode no text from a SharedArrayBuffer.
    const text = new Uint8Array(end < 0 ? bytes : bytes.subarray(0, end));
    try {
      return new TextDecoder('utf-8', { fatal: true }).decode(text);
    } catch {
      // The specification asks for ASCII, and older programs write the micro sign in Latin-1.
      return new TextDecoder('latin1').decode(text);
    }
  }

  #type(name: TagName): readonly [number, Getter] {
    const { type } = this.#entries.get(Tag[name])!;
    const known = fieldTypes[type];
    if (!known) throw corrupt(`its ${name} tag is of the unknown type ${type}`);
    return known;
  }
}
