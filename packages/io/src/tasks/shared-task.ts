/** Work that several callers wait for. It is cancelled only once all of them have given up. */
export class SharedTask<T> {
  readonly #controller = new AbortController();
  readonly #result: Promise<T>;
  #state: 'running' | 'done' | 'failed' = 'running';
  #waiting = 0;

  constructor(work: (signal: AbortSignal) => Promise<T>) {
    this.#result = work(this.#controller.signal);
    this.#result.then(
      () => this.#settle('done'),
      () => this.#settle('failed'),
    );
  }

  /** It failed or was cancelled, so a new caller needs a new task. */
  get hasFailed(): boolean {
    return this.#state === 'failed';
  }

  join(signal?: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal?.reason);
        if (--this.#waiting > 0 || this.#state !== 'running') return;
        this.#settle('failed');
        this.#controller.abort();
      };
      this.#waiting++;
      if (signal?.aborted) return leave();
      signal?.addEventListener('abort', leave, { once: true });
      this.#result.then(resolve, reject).then(() => signal?.removeEventListener('abort', leave));
    });
  }

  #settle(state: 'done' | 'failed'): void {
    if (this.#state === 'running') this.#state = state;
  }
}
