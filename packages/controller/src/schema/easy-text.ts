const splitList = (text: string): string[] => (text.trim() ? text.split(',').map((item) => item.trim()) : []);

/** The value in a list of one, or an empty list if the text is not JSON. */
function fromJson(text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

/** Whether a string would be read back as itself without its quotes. */
const isBare = (value: unknown): value is string =>
  typeof value === 'string' && value === value.trim() && fromJson(value).length === 0;

/** JSON without the quotes and brackets that can be spared: `auto`, `50%, 0`. */
export function toEasyText(value: unknown): string {
  if (isBare(value)) return value;
  const isWord = (item: unknown): boolean => isBare(item) && /^[^,"[{]+$/.test(item);
  const isEasy = (item: unknown, _: number, list: unknown[]): boolean =>
    isWord(item) || (typeof item === 'number' && list.length > 1);
  return Array.isArray(value) && value.every(isEasy) ? value.join(', ') : JSON.stringify(value);
}

/** The values that a text may stand for, the likeliest first, given the value that it replaces. */
export function readingsOf(text: string, old: unknown): unknown[] {
  const words = splitList(text);
  const lists = [words.map((word) => [...fromJson(word), word][0]), words];
  const isList = Array.isArray(old) || (words.length > 1 && typeof old !== 'string');
  // Broken JSON is not a list of words.
  if (/^\s*[[{]/.test(text)) return [...fromJson(text), text.trim()];
  return [...fromJson(text), ...(isList ? [...lists, text.trim()] : [text.trim(), ...lists])];
}
