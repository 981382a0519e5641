import { Node } from './node.ts';

/**
 * The root of a tree of nodes. Any number of views can show one scene.
 *
 * @example
 * otherCanvas.addView({ scene: canvas.view.scene });
 */
export class Scene extends Node.with('Scene', {}) {}
