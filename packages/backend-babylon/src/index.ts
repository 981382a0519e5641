import type { Backend } from '@microvis/core';
import { createBackend } from '@microvis/visuals';
import { BabylonEngine } from './babylon-engine.ts';

/** Draws with Babylon.js. Importing `microvis` registers it as `'babylon'`. */
export const backend: Backend = createBackend((gl) => new BabylonEngine(gl));
