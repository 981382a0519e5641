import { asMicrovisError, MicrovisError } from '../error.ts';
import type { Backend, NodeFactory } from './protocols.ts';

const byBackend = new WeakMap<Backend, Map<string, NodeFactory>>();

/** The factory for a type of node, if it has been loaded. */
export function loadedFactory(backend: Backend, typeName: string): NodeFactory | undefined {
  return byBackend.get(backend)?.get(typeName);
}

export async function loadFactory(backend: Backend, typeName: string): Promise<void> {
  try {
    const factory = await backend.loadNodeFactory(typeName);
    if (!factory)
      throw new MicrovisError('unsupported', `This backend cannot draw a node of type '${typeName}'.`);
    byBackend.set(backend, (byBackend.get(backend) ?? new Map()).set(typeName, factory));
  } catch (error) {
    throw asMicrovisError(error, 'backend-failed', `The code that draws '${typeName}' could not be loaded`);
  }
}
