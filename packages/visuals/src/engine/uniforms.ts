import type { ShaderSource } from './engine.ts';

/** The GLSL type of each uniform that the shaders declare, by name. Engines want the list before compiling. */
export function uniformsOf({ vertex, fragment }: ShaderSource): Map<string, string> {
  const declarations = `${vertex}\n${fragment}`.matchAll(/^\s*uniform\s+(?:\w+p\s+)?(\w+)\s+(\w+)/gm);
  return new Map([...declarations].map(([, type, name]) => [name!, type!]));
}
