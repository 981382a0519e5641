import { viewOf } from '../binary/bytes.ts';

/** The length of the header of NIfTI 1, and of NIfTI 2. */
export const HEADER_LENGTHS = [348, 540] as const;

/** A header starts with its own length, which so tells the version and the byte order. */
export function signatureOf(firstBytes: Uint8Array): { length: number; bigEndian: boolean } | undefined {
  if (firstBytes.length < 4) return undefined;
  for (const bigEndian of [false, true]) {
    const length = viewOf(firstBytes).getInt32(0, !bigEndian);
    if (HEADER_LENGTHS.some((known) => known === length)) return { length, bigEndian };
  }
  return undefined;
}

/** For bytes that are not gzipped. Four are enough. */
export function isNifti(firstBytes: Uint8Array): boolean {
  return signatureOf(firstBytes) !== undefined;
}
