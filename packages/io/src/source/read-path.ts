import { MicrovisError } from '@microvis/core';
import { checkSize } from '../file-errors.ts';

export function isNode(): boolean {
  return typeof globalThis.process?.versions?.node === 'string';
}

/** Reads a file from disk. Only for Node. */
export async function readPath(path: string | URL, signal?: AbortSignal): Promise<Uint8Array> {
  const fs = await importBuiltin<typeof import('node:fs/promises')>('fs/promises');
  const stats = await fs.stat(path).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'ENOENT') throw cause;
    const isRelative = typeof path === 'string' && !/^([a-z]:)?[/\\]/i.test(path);
    const place = isRelative ? ` in ${globalThis.process.cwd()}` : '';
    throw new MicrovisError('read-failed', `there is no such file${place}.`, { cause });
  });
  if (stats.isDirectory()) throw new MicrovisError('read-failed', 'it is a folder, not a file.');
  checkSize('the file', stats.size);
  const { buffer, byteOffset, byteLength } = await fs.readFile(path, { signal });
  return new Uint8Array(buffer, byteOffset, byteLength);
}

// A bundler for the browser must not see which module this is: it would fail on it, or warn. The two comments
// stop the warning about an import that cannot be followed. `process.getBuiltinModule` needs Node 20.16.
function importBuiltin<T>(name: string): Promise<T> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ ['node', name].join(':'));
}
