import { field } from '../model/field.ts';
import { boolean } from '../model/types.ts';

const flags = { undone: false, group: 'Overlays' };

/** The fields of a View that draw something over its scene. */
export const overlayFields = {
  scaleBar: field(boolean, false, 'Shows a bar of a round length, with its unit.', flags),
  axesIndicator: field(boolean, false, 'Shows which way the displayed axes point.', flags),
  colorBar: field(boolean, false, 'Shows the colormap and the limits of each image.', flags),
  readout: field(boolean, false, 'Shows the position and the values under the pointer.', flags),
  crosshair: field(boolean, false, 'Marks the point where the hidden axes are cut.', flags),
};

export type OverlayName = keyof typeof overlayFields;

export const overlayNames = Object.keys(overlayFields) as OverlayName[];
