// The two forms in which a browser hands over a folder that the user chose.
import { LastingFailure } from '../file-errors.ts';
import { blobFile, blobPlace } from './blob-place.ts';
import type { Place } from './place.ts';
import { folderOf } from './random-access.ts';

/** The Files of `<input webkitdirectory>`, as the deepest folder that holds them all. */
export function fileTreePlace(files: readonly File[]): Place {
  const root = files[0]!.webkitRelativePath.split('/').slice(0, -1);
  const prefix = (): string => root.map((name) => `${name}/`).join('');
  for (const file of files) while (!file.webkitRelativePath.startsWith(prefix())) root.pop();
  const start = prefix().length;
  const byPath = new Map(files.map((file) => [file.webkitRelativePath.slice(start), file]));

  const folder = folderOf(async (path) => {
    const file = byPath.get(path);
    return file && blobFile(file);
  });
  const list = async (): Promise<Place[]> =>
    [...byPath].filter(([path]) => !path.includes('/')).map(([path, file]) => blobPlace(file, path));
  return { label: `'${prefix()}'`, path: prefix(), open: async () => ({ folder, list }) };
}

export function fileHandlePlace(handle: FileSystemFileHandle): Place {
  const open = async () => ({ file: blobFile(await handle.getFile()) });
  return { label: `'${handle.name}'`, path: handle.name, open };
}

export function directoryHandlePlace(root: FileSystemDirectoryHandle): Place {
  const folder = folderOf(async (path) => {
    const names = path.split('/');
    try {
      let directory = root;
      for (const name of names.slice(0, -1)) directory = await directory.getDirectoryHandle(name);
      return blobFile(await (await directory.getFileHandle(names.at(-1)!)).getFile());
    } catch (cause) {
      if (cause instanceof DOMException && /^(NotFound|TypeMismatch)Error$/.test(cause.name))
        return undefined;
      throw new LastingFailure(`'${path}' could not be read (${cause}).`, cause);
    }
  });
  async function list(): Promise<Place[]> {
    const places: Place[] = [];
    // Iteration is typed only in the library `dom.asynciterable`.
    const entries = root as unknown as AsyncIterable<
      [string, FileSystemFileHandle | FileSystemDirectoryHandle]
    >;
    for await (const [, handle] of entries) if (handle.kind === 'file') places.push(fileHandlePlace(handle));
    return places;
  }
  return { label: `'${root.name}/'`, path: root.name, open: async () => ({ folder, list }) };
}
