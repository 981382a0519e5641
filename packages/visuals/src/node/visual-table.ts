import type { Workshop } from './frame.ts';
import { NodeVisual } from './node-visual.ts';

type VisualClass = new (workshop: Workshop) => NodeVisual;

/** The visual of each type of node. A page downloads only those that it uses. */
export const visuals = new Map<string, () => VisualClass | Promise<VisualClass>>([
  ['Node', () => NodeVisual],
  ['Scene', () => NodeVisual],
  ['Image', async () => (await import('../image/image-visual.ts')).ImageVisual],
]);
