import type { View } from '../view/view.ts';
import { axesIndicator, crosshair } from './axes.ts';
import { colorBars } from './color-bars.ts';
import type { OverlayName } from './overlay-fields.ts';
import { readout } from './readout.ts';
import { scaleBar } from './scale-bar.ts';
import type { Sprite } from './sprite.ts';

const overlays: Record<OverlayName, (view: View) => Sprite[]> = {
  crosshair,
  axesIndicator,
  scaleBar,
  colorBar: colorBars,
  readout,
};

/** What the named overlays of a view look like now, lowest first. */
export function spritesOf(view: View, names: ReadonlySet<string>): Sprite[] {
  return Object.entries(overlays).flatMap(([name, layOut]) => (names.has(name) ? layOut(view) : []));
}
