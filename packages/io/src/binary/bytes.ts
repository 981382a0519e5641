export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The bytes as a string, with one character for each. */
export function textOf(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

/**
 * Bytes above 127 must be written as numbers, never as escapes in a string: bundlers turn those into UTF-8,
 * which a page that declares no charset then misreads.
 */
export function ascii(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}

export function hasBytes(bytes: Uint8Array, wanted: readonly number[], at = 0): boolean {
  return wanted.every((byte, i) => bytes[at + i] === byte);
}

export function hasText(bytes: Uint8Array, text: string, at = 0): boolean {
  return hasBytes(bytes, ascii(text), at);
}

export function concat(parts: readonly ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
