import { ascii, hasBytes, textOf } from './binary/bytes.ts';
import { corrupt, truncated, unsupported } from './file-errors.ts';
import type { Reader } from './reader.ts';

interface Format {
  readonly name: string;
  /** A file starts with one of these. */
  readonly signatures: readonly number[][];
  /** Whether a file can hold several arrays, among which `key` chooses. */
  readonly hasKeys?: boolean;
  load(): Promise<Reader>;
}

const formats: readonly Format[] = [
  { name: 'PNG', signatures: [[0x89, ...ascii('PNG')]], load: () => import('./png/read-png.ts') },
  { name: 'JPEG', signatures: [[0xff, 0xd8, 0xff]], load: () => import('./jpeg/read-jpeg.ts') },
  { name: 'NPY', signatures: [[0x93, ...ascii('NUMPY')]], load: () => import('./numpy/read-npy.ts') },
  {
    name: 'NPZ',
    signatures: [ascii('PK\x03\x04'), ascii('PK\x05\x06')],
    hasKeys: true,
    load: () => import('./numpy/read-npz.ts'),
  },
];

/** Files that are often met in place of a readable one, so that the error can say what was found. */
const strangers: readonly [RegExp, string][] = [
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype html|!--|html|head|body|script)/i,
    'an HTML page (check the path: many servers answer a missing file with their index page)',
  ],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF file'],
  [/^GIF8[79]a/, 'a GIF file'],
  [/^RIFF.{4}WEBP/s, 'a WebP file'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer (`git lfs pull` fetches the file itself)'],
];

/** The format of a file, told from its first bytes. */
export function findFormat(bytes: Uint8Array): Format {
  const format = formats.find(({ signatures }) => signatures.some((signature) => hasBytes(bytes, signature)));
  if (format) return format;

  if (bytes.length === 0) throw corrupt('it is empty');
  if (
    formats.some(({ signatures }) =>
      signatures.some((signature) => bytes.every((byte, i) => byte === signature[i])),
    )
  ) {
    throw truncated('its signature');
  }
  const start = textOf(bytes.subarray(0, 256));
  const hex = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  const found =
    strangers.find(([pattern]) => pattern.test(start))?.[1] ?? `in an unknown format (it starts with ${hex})`;
  throw unsupported(`it is ${found}`, formats.map(({ name }) => name).join(', '));
}
