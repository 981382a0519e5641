import type { Pair } from '../space/position.ts';
import type { CameraOptions, CameraType } from './camera.ts';
import { look, orbit, pan, type Stance, travel, tumble, widen, zoomAbout } from './moves.ts';

/** One step of a drag. Points count in CSS px from the middle of the view. */
export interface Drag {
  readonly start: Pair;
  readonly to: Pair;
  readonly by: Pair;
  readonly button: number;
  readonly shiftKey: boolean;
}

type Zoom = (stance: Stance, pivot: Pair, factor: number) => CameraOptions;

/** What one type of camera does with each kind of gesture. */
interface Gestures {
  drag(stance: Stance, drag: Drag): CameraOptions;
  wheel: Zoom;
  pinch: Zoom;
}

const MIDDLE = 1;
const SECONDARY = 2;
const CENTER: Pair = [0, 0];

/** 100 px of dragging doubles the zoom. */
const growth = (px: number): number => 2 ** (px / 100);

const panzoom: Gestures = {
  drag(stance, { start, by, button }) {
    if (button !== SECONDARY) return pan(stance, by);
    if (stance.camera.lockAspect) return zoomAbout(stance, start, growth(-by[1]));
    return zoomAbout(stance, start, growth(by[0]), growth(-by[1]));
  },
  wheel: zoomAbout,
  pinch: zoomAbout,
};

const orbiting = (turn: typeof tumble): Gestures => ({
  drag(stance, { to, by, button, shiftKey }) {
    if (button === SECONDARY)
      return shiftKey ? widen(stance, -by[1] / 4) : zoomAbout(stance, CENTER, growth(-by[1]));
    return shiftKey || button === MIDDLE ? pan(stance, by) : turn(stance, by, to);
  },
  // About the centre, so that the point it turns around stays where it is.
  wheel: (stance, _, factor) => zoomAbout(stance, CENTER, factor),
  pinch: zoomAbout,
});

const advance: Zoom = (stance, _, factor) => travel(stance, [0, 0, Math.log2(factor) * stance.size[1] * 0.5]);

const fly: Gestures = {
  drag(stance, { by, button, shiftKey }) {
    if (button !== 0 || shiftKey) return pan(stance, by);
    const pace = Math.max(10, stance.camera.fov) / stance.size[1];
    return look(stance, [by[0] * pace, by[1] * pace]);
  },
  wheel: advance,
  pinch: advance,
};

const byType: Record<CameraType, Gestures> = {
  panzoom,
  turntable: orbiting(orbit),
  arcball: orbiting(tumble),
  fly,
};

/** A view of two axes has nothing to turn, whatever the type of its camera. */
export function gesturesOf({ camera, displayed }: Stance): Gestures {
  return displayed.length === 2 ? panzoom : byType[camera.type];
}
