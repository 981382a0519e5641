import type { Blending } from '@microvis/core';
import type { DrawState } from '../engine/engine.ts';

/** How the colour hook prepares its output, and how that is then blended. */
export interface Recipe extends Omit<DrawState, 'order'> {
  /** As in color-hook.glsl. */
  readonly finishing: 0 | 1 | 2 | 3 | 4;
}

export const recipes: Record<Blending | 'underlay', Recipe> = {
  opaque: { finishing: 1, blend: 'replace', depthTest: true, depthWrite: true },
  translucent: { finishing: 0, blend: 'over', depthTest: true, depthWrite: true },
  'translucent-no-depth': { finishing: 0, blend: 'over', depthTest: false, depthWrite: false },
  additive: { finishing: 0, blend: 'add', depthTest: true, depthWrite: false },
  minimum: { finishing: 2, blend: 'min', depthTest: true, depthWrite: false },
  multiplicative: { finishing: 3, blend: 'multiply', depthTest: true, depthWrite: false },
  underlay: { finishing: 4, blend: 'over', depthTest: false, depthWrite: false },
};
