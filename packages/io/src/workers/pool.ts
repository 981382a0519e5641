import { MicrovisError } from '@microvis/core';
import type { Folder, RandomAccess } from '../dataset.ts';
import { Peer } from './peer.ts';
import type { PageCalls, WorkerCalls, WorkerScript } from './protocol.ts';

const MOST_WORKERS = 4;
/** In milliseconds. Long enough that files opened one after another share a worker. */
const LINGER = 5000;

export type Input = { readonly file: RandomAccess } | { readonly folder: Folder };

/** A claim on a worker, which reads `input` under `id` until it is released. */
export interface Lease {
  readonly id: number;
  readonly peer: Peer<WorkerCalls, PageCalls>;
  /** False once the worker has crashed. */
  isAlive(): boolean;
  release(): void;
}

const pools = new Map<WorkerScript, Set<PooledWorker>>();
/** Scripts that a page's Content Security Policy, or the like, does not let start. */
const refused = new WeakSet<WorkerScript>();
let nextId = 0;

/** The least busy worker of a script, started if need be. Undefined where none can start. */
export async function lease(script: WorkerScript, input: Input): Promise<Lease | undefined> {
  if (refused.has(script)) return undefined;
  const module = await script().catch(() => undefined);
  if (!module) return undefined;
  const pool = pools.get(script) ?? new Set();
  pools.set(script, pool);
  try {
    const [idlest] = [...pool].sort((a, b) => a.load - b.load);
    // One core is left to the page.
    const isFull = pool.size >= Math.min(MOST_WORKERS, (navigator.hardwareConcurrency || 2) - 1);
    const worker =
      idlest && (idlest.load === 0 || isFull) ? idlest : new PooledWorker(new module.default(), pool);
    return await worker.lease(input);
  } catch {
    refused.add(script);
    return undefined;
  }
}

class PooledWorker {
  readonly #worker: Worker;
  readonly #pool: Set<PooledWorker>;
  readonly #peer: Lease['peer'];
  readonly #inputs = new Map<number, Input>();
  readonly #ready: Promise<undefined>;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(worker: Worker, pool: Set<PooledWorker>) {
    this.#worker = worker;
    this.#pool = pool.add(this);
    // The bytes are copied before they are moved, as they may be a cache's or the caller's own.
    this.#peer = new Peer<WorkerCalls, PageCalls>(worker, {
      readFile: async ({ id, offset, length }, signal) => {
        const input = this.#inputs.get(id);
        if (!input || !('file' in input)) throw closed();
        return { data: (await input.file.read(offset, length, signal)).slice() };
      },
      readInFolder: async ({ id, path, part }, signal) => {
        const input = this.#inputs.get(id);
        if (!input || !('folder' in input)) throw closed();
        const { folder } = input;
        const bytes = await (part
          ? folder.readPart(path, part.offset, part.length, signal)
          : folder.read(path, signal));
        return { data: bytes?.slice() };
      },
    });
    worker.onerror = (event) => {
      // The callers hear of it through their calls.
      event.preventDefault();
      this.#dispose(
        new MicrovisError('read-failed', `the worker that decodes it stopped (${event.message}).`),
      );
    };
    this.#ready = this.#peer.call('ready', {});
  }

  get load(): number {
    return this.#inputs.size;
  }

  async lease(input: Input): Promise<Lease> {
    const id = nextId++;
    clearTimeout(this.#timer);
    this.#inputs.set(id, input);
    await this.#ready;
    return { id, peer: this.#peer, isAlive: () => this.#pool.has(this), release: () => this.#release(id) };
  }

  #release(id: number): void {
    if (!this.#inputs.delete(id)) return;
    // It fails only if the worker is gone, and the dataset with it.
    this.#peer.call('close', { id }).catch(() => {});
    if (this.load === 0) this.#timer = setTimeout(() => this.#dispose(closed()), LINGER);
  }

  #dispose(failure: MicrovisError): void {
    this.#pool.delete(this);
    this.#worker.terminate();
    this.#peer.dispose(failure);
  }
}

function closed(): MicrovisError {
  return new MicrovisError('closed', 'it has been closed.');
}
