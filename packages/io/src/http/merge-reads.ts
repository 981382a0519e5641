import type { RandomAccess } from '../dataset.ts';
import { SharedTask } from '../tasks/shared-task.ts';

/** Bytes that nobody asked for, which cost less than another request. */
const LONGEST_GAP = 2 ** 14;
const LONGEST_MERGE = 2 ** 22;

interface Wanted {
  readonly offset: number;
  readonly end: number;
  readonly signal?: AbortSignal;
  resolve(bytes: Promise<Uint8Array>): void;
}

/** Turns reads that are made together, and lie close together, into one. */
export function mergeReads(read: RandomAccess['read']): RandomAccess['read'] {
  let waiting: Wanted[] = [];

  function send(group: readonly Wanted[], start: number, end: number): void {
    const task = new SharedTask((signal) => read(start, end - start, signal));
    for (const wanted of group) {
      const part = (bytes: Uint8Array): Uint8Array =>
        bytes.subarray(wanted.offset - start, wanted.end - start);
      wanted.resolve(task.join(wanted.signal).then(part));
    }
  }

  function flush(): void {
    const groups: { start: number; end: number; members: Wanted[] }[] = [];
    for (const wanted of waiting.sort((a, b) => a.offset - b.offset)) {
      const last = groups.at(-1);
      if (wanted.signal?.aborted) {
        wanted.resolve(Promise.reject(wanted.signal.reason));
      } else if (
        last &&
        wanted.offset <= last.end + LONGEST_GAP &&
        wanted.end - last.start <= LONGEST_MERGE
      ) {
        last.end = Math.max(last.end, wanted.end);
        last.members.push(wanted);
      } else {
        groups.push({ start: wanted.offset, end: wanted.end, members: [wanted] });
      }
    }
    waiting = [];
    for (const { members, start, end } of groups) send(members, start, end);
  }

  return (offset, length, signal) =>
    new Promise((resolve) => {
      // A timer, as the reads of a worker arrive in tasks of their own.
      if (waiting.push({ offset, end: offset + length, signal, resolve }) === 1) setTimeout(flush);
    });
}
