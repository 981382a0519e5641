import type { RandomAccess } from '../dataset.ts';
import { corrupt, LastingFailure, truncated } from '../file-errors.ts';
import type { Found, Place } from './place.ts';
import { bytesFile, folderOf, randomAccess } from './random-access.ts';

type FileSystem = typeof import('node:fs/promises');

/** Node refuses to read 2 GB in one call. */
const LONGEST_READ = 2 ** 30;

export function isNode(): boolean {
  return typeof globalThis.process?.versions?.node === 'string';
}

/** A file or folder on disk, by path or `file:` URL. Only for Node. */
export function pathPlace(address: string): Place {
  const isUrl = /^file:/i.test(address);
  async function open(): Promise<Found> {
    const fs = await importBuiltin<FileSystem>('fs/promises');
    const given = isUrl
      ? (await importBuiltin<typeof import('node:url')>('url')).fileURLToPath(address)
      : address;
    // Later reads must not depend on the working directory.
    const path = (await importBuiltin<typeof import('node:path')>('path')).resolve(given);
    const stats = await fs.stat(path).catch((cause: NodeJS.ErrnoException) => {
      if (cause.code !== 'ENOENT') throw cause;
      const place = /^([a-z]:)?[/\\]/i.test(given) ? '' : ` in ${globalThis.process.cwd()}`;
      throw new LastingFailure(`there is no such file${place}.`, cause);
    });
    if (stats.isDirectory()) return diskFolder(fs, path);
    // A pipe has no size, and can be read only once.
    return {
      file: stats.isFile()
        ? diskFile(fs, path, stats.size)
        : bytesFile(new Uint8Array(await fs.readFile(path))),
    };
  }
  return { label: `'${address}'`, path: isUrl ? unescaped(address) : address, open };
}

/** The path of a URL as people write it. */
export function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

// The file is opened for each read, as nothing tells when a lazy image is no longer needed.
function diskFile(fs: FileSystem, path: string, size: number): RandomAccess {
  return randomAccess(size, async (offset, length) => {
    const handle = await fs.open(path).catch(refuse);
    try {
      const bytes = new Uint8Array(length);
      for (let at = 0; at < length; ) {
        const count = Math.min(length - at, LONGEST_READ);
        const { bytesRead } = await handle.read(bytes, at, count, offset + at).catch(refuse);
        if (bytesRead === 0) throw truncated(`the ${size} bytes that it had when it was opened`);
        at += bytesRead;
      }
      return bytes;
    } finally {
      await handle.close();
    }
  });
}

function diskFolder(fs: FileSystem, root: string): Found {
  const folder = folderOf(async (path) => {
    if (path.split(/[/\\]/).includes('..')) throw corrupt(`it refers to '${path}', outside its folder`);
    const stats = await fs.stat(`${root}/${path}`).catch((cause: NodeJS.ErrnoException) => {
      if (cause.code !== 'ENOENT' && cause.code !== 'ENOTDIR') refuse(cause);
    });
    return stats?.isFile() ? diskFile(fs, `${root}/${path}`, stats.size) : undefined;
  });
  const list = async (): Promise<Place[]> =>
    (await fs.readdir(root, { withFileTypes: true }))
      .filter((entry) => entry.isFile() || entry.isSymbolicLink())
      .map(({ name }) => ({ ...pathPlace(`${root}/${name}`), label: `'${name}'` }));
  return { folder, list };
}

function refuse(cause: Error): never {
  throw new LastingFailure(`it could not be read: ${cause.message}`, cause);
}

// A bundler for the browser must not see which module this is: it would fail on it, or warn. The two comments
// stop the warning about an import that cannot be followed. `process.getBuiltinModule` needs Node 20.16.
function importBuiltin<T>(name: string): Promise<T> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ ['node', name].join(':'));
}
