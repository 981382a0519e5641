import type { RandomAccess } from '../dataset.ts';
import { SharedTask } from '../tasks/shared-task.ts';
import { randomAccess } from './random-access.ts';

const SMALL_READ = 2 ** 14;
const SMALLEST_BLOCK = 2 ** 16;
const LARGEST_BLOCK = 2 ** 20;
const CACHE_BYTES = 2 ** 23;

interface Block {
  readonly start: number;
  readonly end: number;
  readonly task: SharedTask<Uint8Array>;
}

/** Serves small reads, such as those of a TIFF's directories, from a few cached blocks. */
export function readAhead(file: RandomAccess): RandomAccess {
  /** The most recently used first. */
  let blocks: Block[] = [];
  let last: Block | undefined;

  function load(offset: number, length: number): Block {
    // Blocks grow while the reads move steadily forward, and stay small where they jump.
    const lastSize = last ? last.end - last.start : 0;
    const isSteady = last && offset >= last.start && offset < last.end + lastSize;
    const size = isSteady ? Math.min(2 * lastSize, LARGEST_BLOCK) : SMALLEST_BLOCK;
    // A directory's values often lie just before it.
    const start = offset - (offset % 4096);
    const end = Math.min(file.size, Math.max(start + size, offset + length));
    last = { start, end, task: new SharedTask((signal) => file.read(start, end - start, signal)) };
    return last;
  }

  return randomAccess(file.size, async (offset, length, signal) => {
    const held = blocks.find(
      ({ start, end, task }) => start <= offset && offset + length <= end && !task.hasFailed,
    );
    if (!held && length > SMALL_READ) return file.read(offset, length, signal);
    const block = held ?? load(offset, length);
    if (block !== blocks[0]) {
      let total = 0;
      blocks = [block, ...blocks.filter((other) => other !== block)].filter(({ start, end }) => {
        total += end - start;
        return total <= CACHE_BYTES;
      });
    }
    const bytes = await block.task.join(signal);
    return bytes.subarray(offset - block.start, offset - block.start + length);
  });
}
