import type { Backend } from '@microvis/core';
import { createBackend } from '@microvis/visuals';
import { ThreeEngine } from './three-engine.ts';

/** Draws with three.js. Importing `microvis` registers it as `'three'`. */
export const backend: Backend = createBackend((gl) => new ThreeEngine(gl));
