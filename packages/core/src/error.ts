/** The kinds of failure. These strings are stable; messages are not. */
export type ErrorCode =
  | 'invalid-value'
  | 'invalid-data'
  | 'unknown-name'
  | 'invalid-tree'
  | 'endless-events'
  | 'closed'
  | 'no-webgl2'
  | 'backend-failed'
  | 'unsupported'
  | 'read-failed'
  | 'corrupt-file'
  | 'too-large';

/**
 * Every error that microvis throws. Tell them apart by `code`.
 *
 * @example
 * await imread(url).catch((error) => error.code); // 'read-failed'
 */
export class MicrovisError extends Error {
  override readonly name = 'MicrovisError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** Passes a MicrovisError through, and wraps anything else that was thrown. */
export function asMicrovisError(thrown: unknown, code: ErrorCode, context: string): MicrovisError {
  if (thrown instanceof MicrovisError) return thrown;
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  return new MicrovisError(code, `${context}: ${reason}`, { cause: thrown });
}

/** Runs `work`, and puts `subject` before the message of any MicrovisError that it throws. */
export function about<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MicrovisError)) throw error;
    throw new MicrovisError(error.code, `${subject}: ${error.message}`);
  }
}

/** Makes known an error that has no caller to go to, without stopping the program. */
export function report(error: unknown): void {
  if (typeof reportError === 'function') reportError(error);
  else console.error(error);
}

/** An error that says what was given and what is accepted. */
export function mismatch(given: unknown, accepted: string, code: ErrorCode = 'invalid-value'): MicrovisError {
  return new MicrovisError(code, `got ${quote(given)}, but expected ${accepted}.`);
}

/** A value as it would be written in code, cut short for a message. */
export function quote(value: unknown, depth = 2): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a Promise (is an `await` missing?)';
  const list = <T>(items: readonly T[], write: (item: T) => string): string =>
    depth === 0 ? '…' : items.slice(0, 6).map(write).join(', ') + (items.length > 6 ? ', …' : '');
  if (Array.isArray(value)) return `[${list(value, (item) => quote(item, depth - 1))}]`;
  const kind = value.constructor?.name ?? 'Object';
  if (kind !== 'Object') return `an instance of ${kind}`;
  return `{ ${list(Object.entries(value), ([key, item]) => `${key}: ${quote(item, depth - 1)}`)} }`;
}
