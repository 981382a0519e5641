import type { Limits } from '@microvis/core';

/** What a value such as `'auto'` comes to, once it has met the data. */
export interface Resolved {
  readonly applied?: Limits | number;
  readonly extent?: Limits;
  /** Whether the data holds only integers. */
  readonly whole?: boolean;
}

/** The inputs for one value. It knows no model: it shows what it is given, and commits what is entered. */
export interface Control<T = unknown> {
  readonly element: HTMLElement;
  show(value: T, resolved?: Resolved): void;
}
