import { ascii, hasBytes, textOf } from './binary/bytes.ts';
import type { FileFormatModule, FolderFormatModule } from './dataset.ts';
import { corrupt, truncated, unsupported } from './file-errors.ts';
import { isNifti } from './nifti/signature.ts';
import type { Reader } from './reader.ts';
import type { WorkerScript } from './workers/protocol.ts';

/** A format has a reader for the whole file, one for parts of it, or both. */
export interface Format {
  readonly name: string;
  /** A file starts with one of these. */
  readonly signatures: readonly number[][];
  /** Whether a file can hold several arrays, among which `key` chooses. */
  readonly hasKeys?: boolean;
  /** Whether files of other kinds start in the same way. */
  readonly isContainer?: boolean;
  readonly whole?: () => Promise<Reader>;
  readonly lazy?: () => Promise<FileFormatModule>;
  /** The worker that has its readers. */
  readonly worker: WorkerScript;
}

const worker: WorkerScript = () => import('./workers/file-worker.ts?worker&inline');

const nifti: Format = {
  name: 'NIfTI',
  // Gzipped. The signature of a plain file is not at its start.
  signatures: [[0x1f, 0x8b]],
  isContainer: true,
  lazy: () => import('./nifti/open-nifti.ts'),
  worker,
};

const formats: readonly Format[] = [
  { name: 'PNG', signatures: [[0x89, ...ascii('PNG')]], whole: () => import('./png/read-png.ts'), worker },
  { name: 'JPEG', signatures: [[0xff, 0xd8, 0xff]], whole: () => import('./jpeg/read-jpeg.ts'), worker },
  {
    name: 'NPY',
    signatures: [[0x93, ...ascii('NUMPY')]],
    whole: () => import('./numpy/read-npy.ts'),
    lazy: () => import('./numpy/open-npy.ts'),
    worker,
  },
  {
    name: 'NPZ',
    signatures: [ascii('PK\x03\x04'), ascii('PK\x05\x06')],
    hasKeys: true,
    isContainer: true,
    whole: () => import('./numpy/read-npz.ts'),
    worker,
  },
  {
    name: 'TIFF',
    signatures: ['II*\0', 'II+\0', 'MM\0*', 'MM\0+'].map(ascii),
    hasKeys: true,
    lazy: () => import('./tiff/open-tiff.ts'),
    worker: () => import('./workers/tiff-worker.ts?worker&inline'),
  },
  nifti,
];

export const zarr: { name: string; lazy(): Promise<FolderFormatModule>; worker: WorkerScript } = {
  name: 'Zarr',
  lazy: () => import('./zarr/open-zarr.ts'),
  worker: () => import('./workers/zarr-worker.ts?worker&inline'),
};

/** How much of a file it takes to tell its format. */
export const SIGNATURE_BYTES = 1024;

/** Files that are often met in place of a readable one, so that the error can say what was found. */
const strangers: readonly [RegExp, string][] = [
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype html|!--|html|head|body|script)/i,
    'an HTML page (check the path: many servers answer a missing file with their index page)',
  ],
  [/^GIF8[79]a/, 'a GIF file'],
  [/^RIFF.{4}WEBP/s, 'a WebP file'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer (`git lfs pull` fetches the file itself)'],
];

/** The format of a file, told from its first bytes. */
export function matchFormat(bytes: Uint8Array): Format | undefined {
  const format = formats.find(({ signatures }) => signatures.some((signature) => hasBytes(bytes, signature)));
  return format ?? (isNifti(bytes) ? nifti : undefined);
}

/** As `matchFormat`, but says what the file is if it is of no known format. */
export function findFormat(bytes: Uint8Array): Format {
  const format = matchFormat(bytes);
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
  throw unsupported(`it is ${found}`, [...formats, zarr].map(({ name }) => name).join(', '));
}
