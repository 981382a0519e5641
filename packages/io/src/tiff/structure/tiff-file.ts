import { concat, hasText, viewOf } from '../../binary/bytes.ts';
import type { RandomAccess } from '../../dataset.ts';
import { checkSize, corrupt, truncated } from '../../file-errors.ts';

const BLOCK = 4096;
const MOST_BLOCKS = 512;

/** The bytes of a TIFF file, and how its numbers are written. */
export class TiffFile {
  littleEndian = true;
  /** The size in bytes of an offset: 8 in BigTIFF. */
  wordSize: 4 | 8 = 4;
  firstDirectory = 0;
  readonly size: number;
  readonly #file: RandomAccess;
  readonly #blocks = new Map<number, Promise<Uint8Array>>();

  private constructor(file: RandomAccess) {
    this.#file = file;
    this.size = file.size;
  }

  static async open(access: RandomAccess, signal?: AbortSignal): Promise<TiffFile> {
    const file = new TiffFile(access);
    const start = await file.readNearby(0, 8, 'its header', signal);
    file.littleEndian = hasText(start, 'II');
    const version = viewOf(start).getUint16(2, file.littleEndian);
    if (!(file.littleEndian || hasText(start, 'MM')) || (version !== 42 && version !== 43)) {
      throw corrupt('it lacks the TIFF signature');
    }
    if (version === 43) {
      if (viewOf(start).getUint16(4, file.littleEndian) !== 8) throw corrupt('its BigTIFF header is damaged');
      file.wordSize = 8;
    }
    const word = await file.readNearby(file.wordSize, file.wordSize, 'its header', signal);
    file.firstDirectory = file.word(viewOf(word), 0);
    return file;
  }

  /** An offset or a count. */
  word(view: DataView, at: number): number {
    if (this.wordSize === 4) return view.getUint32(at, this.littleEndian);
    return Number(view.getBigUint64(at, this.littleEndian));
  }

  /** `part` names what is read, for the error if the file ends too soon. */
  async read(offset: number, length: number, part: string, signal?: AbortSignal): Promise<Uint8Array> {
    this.#check(offset, length, part, signal);
    checkSize(part, length);
    return this.#file.read(offset, length, signal);
  }

  /** For directories and their values, which are many, small and close together: it reads whole blocks, once. */
  async readNearby(offset: number, length: number, part: string, signal?: AbortSignal): Promise<Uint8Array> {
    if (length > BLOCK) return this.read(offset, length, part, signal);
    this.#check(offset, length, part, signal);
    if (length === 0) return new Uint8Array(0);
    const index = Math.floor(offset / BLOCK);
    const from = offset % BLOCK;
    if (from + length <= BLOCK) return (await this.#block(index, signal)).subarray(from, from + length);
    const both = await Promise.all([this.#block(index, signal), this.#block(index + 1, signal)]);
    return concat([both[0].subarray(from), both[1].subarray(0, from + length - BLOCK)]);
  }

  #check(offset: number, length: number, part: string, signal?: AbortSignal): void {
    signal?.throwIfAborted();
    if (!Number.isInteger(offset) || !Number.isInteger(length) || offset < 0 || length < 0) {
      throw corrupt(`it states no valid place for ${part}`);
    }
    if (offset + length > this.size) throw truncated(part);
  }

  async #block(index: number, signal?: AbortSignal): Promise<Uint8Array> {
    // A shared read may fail only because whoever started it gave up, so it is then made afresh.
    const pending = this.#blocks.get(index);
    const shared = pending && (await pending.catch(() => undefined));
    if (shared) return shared;
    const reading = this.#file.read(index * BLOCK, Math.min(BLOCK, this.size - index * BLOCK), signal);
    this.#blocks.set(index, reading);
    if (this.#blocks.size > MOST_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value!);
    return reading;
  }
}
