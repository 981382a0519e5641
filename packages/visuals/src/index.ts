export { createBackend } from './create-backend.ts';
export type * from './engine/engine.ts';
export { uniformsOf } from './engine/uniforms.ts';
