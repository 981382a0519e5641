import { MicrovisError, NDArray } from '@microvis/core';
import type { OpenDataset } from '../contents.ts';
import type { RandomAccess } from '../dataset.ts';
import type { ReadOptions } from '../reader.ts';
import { SharedTask } from '../tasks/shared-task.ts';
import { type Input, type Lease, lease } from './pool.ts';
import type { DescribedImage, WorkerScript } from './protocol.ts';

interface WorkerFormat {
  readonly name: string;
  readonly worker: WorkerScript;
}

// Nothing tells when a lazy image is no longer needed, but for its being collected.
const abandoned = new FinalizationRegistry<Lease>((claim) => claim.release());

/** Decodes a whole file. Undefined where no worker can start. */
export async function decodeInWorker(
  { name, worker }: WorkerFormat,
  file: RandomAccess,
  options: ReadOptions,
  signal?: AbortSignal,
): Promise<NDArray | undefined> {
  const claim = await lease(worker, { file });
  if (!claim) return undefined;
  try {
    const bytes = (await file.read(0, file.size, signal)).slice();
    return new NDArray(await claim.peer.call('decode', { format: name, bytes, options }, signal));
  } finally {
    claim.release();
  }
}

/** Opens a dataset whose chunks one worker decodes. Undefined where no worker can start. */
export async function openInWorker(
  format: WorkerFormat,
  input: Input,
  signal?: AbortSignal,
): Promise<OpenDataset | undefined> {
  const first = await openOnce(format, input, signal);
  if (!first) return undefined;
  const held: { claim: Lease; reopening?: SharedTask<void> } = { claim: first.claim };
  abandoned.register(held, held.claim);

  async function reopen(signal: AbortSignal): Promise<void> {
    const again = await openOnce(format, input, signal);
    if (!again) throw new MicrovisError('read-failed', 'the worker that decodes it cannot start again.');
    abandoned.register(held, again.claim);
    Object.assign(held, { claim: again.claim, reopening: undefined });
  }

  async function liveClaim(signal: AbortSignal): Promise<Lease> {
    if (held.claim.isAlive()) return held.claim;
    if (!held.reopening || held.reopening.hasFailed) held.reopening = new SharedTask(reopen);
    await held.reopening.join(signal);
    return held.claim;
  }

  return {
    dataset: first.images.map((described, image) => ({
      ...described,
      levels: described.levels.map((source, level) => ({
        ...source,
        async read({ start, stop }, signal) {
          const { id, peer } = await liveClaim(signal);
          return peer.call('read', { id, image, level, region: { start, stop } }, signal);
        },
      })),
    })),
    close: () => held.claim.release(),
  };
}

async function openOnce(
  { name, worker }: WorkerFormat,
  input: Input,
  signal?: AbortSignal,
): Promise<{ claim: Lease; images: DescribedImage[] } | undefined> {
  const claim = await lease(worker, input);
  if (!claim) return undefined;
  try {
    const size = 'file' in input ? input.file.size : undefined;
    return { claim, images: await claim.peer.call('open', { id: claim.id, format: name, size }, signal) };
  } catch (thrown) {
    claim.release();
    throw thrown;
  }
}
