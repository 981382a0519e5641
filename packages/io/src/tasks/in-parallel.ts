/** Enough to hide a server's latency, and few enough that the chunks under way take little memory. */
const AT_ONCE = 8;

/** Calls `work` for each index below `count`, a few at a time. The first failure cancels the rest. */
export async function inParallel(
  count: number,
  work: (index: number, signal: AbortSignal) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  const running = new Set<AbortController>();
  let next = 0;
  const stop = (): void => {
    next = count;
    for (const controller of running) controller.abort();
  };
  const lane = async (): Promise<void> => {
    while (next < count) {
      // One for each call, as `fetch` leaves its listener on a signal until it is collected.
      const controller = new AbortController();
      running.add(controller);
      await work(next++, controller.signal);
      running.delete(controller);
    }
  };
  signal?.addEventListener('abort', stop);
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, lane));
    signal?.throwIfAborted();
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
