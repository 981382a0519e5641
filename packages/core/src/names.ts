import { MicrovisError, quote } from './error.ts';

/** An error for a name that does not exist, which suggests the nearest and lists the rest. */
export function unknownName(kind: string, given: unknown, known: readonly string[]): MicrovisError {
  const guess = nearest(String(given), known);
  const hint = guess === undefined ? '' : ` Did you mean '${guess}'?`;
  const choices = known.length > 0 ? `Choose from: ${known.join(', ')}.` : 'There are none.';
  return new MicrovisError('unknown-name', `unknown ${kind} ${quote(given)}.${hint} ${choices}`);
}

/** Throws for the first of `names` that is not known. */
export function checkNames(kind: string, names: Iterable<string>, known: readonly string[]): void {
  for (const name of names) if (!known.includes(name)) throw unknownName(kind, name, known);
}

function nearest(given: string, known: readonly string[]): string | undefined {
  let best: string | undefined;
  let least = Math.min(given.length, Math.max(3, given.length * 0.6));
  for (const name of known) {
    const edits = editDistance(given.slice(0, 64).toLowerCase(), name.toLowerCase());
    // Letters were only left out, as from 'colormap' to 'cmap'.
    const distance = name.length > 3 && edits === given.length - name.length ? Math.min(edits, 1.5) : edits;
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}
