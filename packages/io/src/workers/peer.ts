import { asMicrovisError, type ErrorCode, MicrovisError } from '@microvis/core';
import { LastingFailure, mayPass } from '../file-errors.ts';

type Calls = Record<string, (request: never) => unknown>;
type Request<C extends Calls, Name extends keyof C> = Parameters<C[Name]>[0];

export type Handlers<C extends Calls> = {
  [Name in keyof C]: (
    request: Request<C, Name>,
    signal: AbortSignal,
  ) => ReturnType<C[Name]> | Promise<ReturnType<C[Name]>>;
};

type Message = { id: number } & (
  | { kind: 'call'; name: string; value: unknown }
  | { kind: 'abort' }
  | { kind: 'result'; value: unknown }
  | { kind: 'error'; code: ErrorCode; message: string; mayPass: boolean }
);

interface Port {
  postMessage(message: unknown, options: StructuredSerializeOptions): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

/**
 * One end of calls that go both ways between threads, with their aborts and error codes. A typed array that is a
 * member of a request or a result is moved, not copied.
 */
export class Peer<Theirs extends Calls, Ours extends Calls> {
  readonly #port: Port;
  readonly #handlers: Handlers<Ours>;
  readonly #asked = new Map<number, { resolve(value: unknown): void; reject(reason: unknown): void }>();
  readonly #serving = new Map<number, AbortController>();
  #nextId = 0;
  #failure?: MicrovisError;

  constructor(port: Port, handlers: Handlers<Ours>) {
    this.#port = port;
    this.#handlers = handlers;
    port.onmessage = ({ data }) => this.#receive(data);
  }

  async call<Name extends keyof Theirs & string>(
    name: Name,
    request: Request<Theirs, Name>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Theirs[Name]>> {
    signal?.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const id = this.#nextId++;
    const abort = (): void => {
      this.#send({ kind: 'abort', id });
      this.#asked.get(id)?.reject(signal?.reason);
    };
    signal?.addEventListener('abort', abort);
    try {
      return (await new Promise((resolve, reject) => {
        this.#asked.set(id, { resolve, reject });
        this.#send({ kind: 'call', id, name, value: request });
      })) as ReturnType<Theirs[Name]>;
    } finally {
      this.#asked.delete(id);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Fails every call, present and future. */
  dispose(failure: MicrovisError): void {
    this.#failure = failure;
    for (const { reject } of this.#asked.values()) reject(failure);
    for (const controller of this.#serving.values()) controller.abort();
  }

  #receive(message: Message): void {
    const { id } = message;
    if (message.kind === 'call') this.#serve(id, message.name, message.value);
    else if (message.kind === 'abort') this.#serving.get(id)?.abort();
    else if (message.kind === 'result') this.#asked.get(id)?.resolve(message.value);
    else {
      const { code, message: text } = message;
      const isLasting = code === 'read-failed' && !message.mayPass;
      this.#asked.get(id)?.reject(isLasting ? new LastingFailure(text) : new MicrovisError(code, text));
    }
  }

  async #serve(id: number, name: string, request: unknown): Promise<void> {
    const controller = new AbortController();
    this.#serving.set(id, controller);
    try {
      const value = await this.#handlers[name]!(request as never, controller.signal);
      this.#send({ kind: 'result', id, value });
    } catch (thrown) {
      const { code, message } = asMicrovisError(thrown, 'read-failed', 'it could not be read');
      this.#send({ kind: 'error', id, code, message, mayPass: mayPass(thrown) });
    } finally {
      this.#serving.delete(id);
    }
  }

  #send(message: Message): void {
    const members: unknown[] = 'value' in message ? Object.values(message.value ?? {}) : [];
    const transfer = members.flatMap((member) => (ArrayBuffer.isView(member) ? [member.buffer] : []));
    this.#port.postMessage(message, { transfer });
  }
}
