/** Hands over what was entered in `input`. `read` gives the value, or throws the reason why there is none. */
export type Commit<T = unknown> = (input: HTMLElement, read: () => T) => void;

/** The `Commit` for one part of a value, which `toWhole` completes. */
export function partOf<Part, Whole>(commit: Commit<Whole>, toWhole: (part: Part) => Whole): Commit<Part> {
  return (input, read) => commit(input, () => toWhole(read()));
}
