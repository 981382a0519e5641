import type { Pair, Transform, Viewpoint } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Texture, World } from '../engine/engine.ts';

/** Where a visual makes its objects. */
export interface Workshop {
  readonly device: Device;
  readonly world: World;
}

/** All that a visual knows of the picture it is part of. */
export interface Frame extends Viewpoint {
  /** The middle of the view in `gl_FragCoord`. */
  readonly middle: Pair;
  /** The depth of the solid nodes, by `gl_FragCoord`, for a visual that `needsDepth`. */
  readonly opaqueDepth?: Texture;
  requestFrame(): void;
}

/** What a node has from the tree, with its own part included. */
export interface Inherited {
  readonly opacity: number;
  readonly toWorld: Transform;
}
