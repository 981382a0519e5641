import type { Model } from '../model/model.ts';
import type { Extent } from '../space/extent.ts';
import type { Pair } from '../space/position.ts';

/** @internal What a camera or dims may know of its view. */
export interface ViewContext {
  readonly model: Model;
  /** Brings the dims and the fit up to date with the scene. */
  settle(): void;
  extent(): Extent;
  displayed(): readonly string[];
  /** Whether the last frame of its canvas lacked data that is on its way. */
  isLoading(): boolean;
  /** Of the content box, in CSS px. */
  size(): Pair;
}
