import { mayPass } from '../file-errors.ts';

/** In milliseconds, before each further try. */
const PAUSES = [100, 300, 900];

/** Runs `work` again, after ever longer pauses, while it fails in a way that may pass. */
export async function retrying<T>(work: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
  for (const pause of PAUSES) {
    try {
      return await work();
    } catch (thrown) {
      if (!mayPass(thrown)) throw thrown;
    }
    await sleep(pause, signal);
  }
  return work();
}

function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const stop = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', stop);
      resolve();
    }, milliseconds);
    signal?.addEventListener('abort', stop, { once: true });
  });
}
