import { about, asMicrovisError, mismatch } from '../error.ts';
import { checkNames } from '../names.ts';
import type { Backend } from './protocols.ts';

// A backend's own adaptor types are its business: core hands back to it only what it made.
// biome-ignore lint/suspicious/noExplicitAny: any pair of adaptor types will do
type AnyBackend = Backend<any, any>;
export type BackendLoader = () => AnyBackend | Promise<AnyBackend>;

const loaders = new Map<string, BackendLoader>();
const loading = new Map<string, Promise<Backend>>();

/**
 * Adds a backend under a name. `loader` is called when a canvas first needs it.
 *
 * @example
 * registerBackend('svg', async () => (await import('./svg-backend.js')).backend);
 */
export function registerBackend(name: string, loader: BackendLoader): void {
  about('registerBackend', () => {
    if (typeof name !== 'string' || name === '') throw mismatch(name, 'a name');
    if (typeof loader !== 'function') throw mismatch(loader, 'a function that gives the backend');
  });
  loaders.set(name, loader);
  loading.delete(name);
}

export const backendNames = (): string[] => [...loaders.keys()];

/** The default passes unregistered, so that a canvas can be made where it will never be drawn. */
export function parseBackendName(name: string): string {
  if (name !== 'three') checkNames('backend', [name], backendNames());
  return name;
}

/** A load that fails is forgotten, so that a later one can succeed. */
export function loadBackend(name: string): Promise<Backend> {
  const load = async (): Promise<Backend> => {
    about("Canvas.backend (importing 'microvis' registers the built-in ones)", () =>
      checkNames('backend', [name], backendNames()),
    );
    const backend = await loaders.get(name)!();
    if (typeof backend?.createCanvas !== 'function') {
      throw mismatch(backend, `the loader of '${name}' to give a backend`, 'backend-failed');
    }
    return backend;
  };
  const loaded =
    loading.get(name) ??
    load().catch((error) => {
      loading.delete(name);
      throw asMicrovisError(error, 'backend-failed', `The backend '${name}' could not be loaded`);
    });
  loading.set(name, loaded);
  return loaded;
}
