import type { Host, Pair, Transform, Viewpoint } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { World } from '../engine/engine.ts';
import type { Hooks } from '../shaders/compose.ts';

/** Where a visual makes its objects. */
export interface Workshop {
  readonly device: Device;
  readonly world: World;
}

/** All that a visual knows of the picture it is part of. */
export interface Frame extends Viewpoint {
  /** The middle of the view in `gl_FragCoord`. */
  readonly middle: Pair;
  requestFrame(): void;
  /** Says that this frame is not worth showing, and asks for another when `work` is done. */
  waitFor(work: Promise<unknown>): void;
  /** Says that this picture lacks data that is on its way. */
  expect: Host['expect'];
  /** Makes this frame fail, after all that can be drawn has been. */
  fail(error: unknown): void;
  /** Tells the user of a way in which this picture falls short. */
  notify(message: string): void;
}

/** What a node has from the tree, with its own part included. */
export interface Inherited {
  readonly opacity: number;
  readonly toWorld: Transform;
  /** For `compose`. When they change, programs must be built again. */
  readonly hooks: Hooks;
}
