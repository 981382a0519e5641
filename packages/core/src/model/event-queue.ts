import { MicrovisError } from '../error.ts';

/** How long a chain of listeners, each set off by the last, may grow before it counts as a loop. */
const LONGEST_CHAIN = 200;
const MOST_EVENTS_FROM_LISTENERS = 1_000_000;

let queue: (() => void)[] = [];
let busy = false;

/** Holds an event until the running `batch` ends. */
export function enqueue(deliver: () => void): void {
  queue.push(deliver);
}

/**
 * Runs `edit`, then delivers the events that it queued. Those that listeners cause wait their turn, so every
 * listener hears the changes in the order they were made, and hears the final value last.
 */
export function batch<T>(edit: () => T): T {
  if (busy) return edit();
  busy = true;
  try {
    return edit();
  } finally {
    drain();
  }
}

function drain(): void {
  try {
    for (let chain = 0; queue.length > 0; chain++) {
      if (chain > LONGEST_CHAIN || (chain > 1 && queue.length > MOST_EVENTS_FROM_LISTENERS)) {
        throw new MicrovisError('endless-events', 'Listeners keep setting fields in answer to each other.');
      }
      const due = queue;
      queue = [];
      for (const deliver of due) deliver();
    }
  } finally {
    queue = [];
    busy = false;
  }
}
