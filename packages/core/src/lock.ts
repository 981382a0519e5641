/** Makes members read-only for JavaScript too, where assigning one would leave the picture behind in silence. */
export function lock(owner: object, names: readonly string[]): void {
  for (const name of names) Object.defineProperty(owner, name, { writable: false });
}
