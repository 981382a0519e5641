import * as v from 'valibot';
import { field, type Values } from '../model/field.ts';
import { choice, number, parsed } from '../model/types.ts';
import { parseOpacityCurve } from './opacity-curve.ts';
import { parseClippingPlanes, parseSlicingPlane } from './planes.ts';

const renderings = [
  'mip',
  'minip',
  'attenuated-mip',
  'average',
  'additive',
  'translucent',
  'iso',
  'plane',
] as const;

const asText = { control: 'text' } as const;
const group = 'Volume';

/** The fields of an Image that apply when three axes are displayed. */
export const volumeFields = {
  rendering: field(choice(renderings), 'mip', 'How the values along a ray become one colour.', { group }),
  isoThreshold: field(
    v.nullable(v.pipe(number(), v.metadata({ control: 'level' }))),
    null,
    "For 'iso': the value at the surface. Null is halfway between the limits.",
    { group, dataField: true },
  ),
  attenuation: field(
    number({ min: 0, softMax: 0.5 }),
    0.05,
    "For 'attenuated-mip': how much a bright voxel dims what is behind it.",
    { group },
  ),
  density: field(
    number({ above: 0, softMin: 0.01, softMax: 2 }),
    1,
    "For 'additive' and 'translucent': how much each voxel counts.",
    { group },
  ),
  opacityCurve: field(
    parsed(parseOpacityCurve, asText),
    [
      [0, 0],
      [1, 1],
    ],
    "For 'translucent': points [place in the colormap, opacity of one voxel].",
    { group },
  ),
  plane: field(
    parsed(parseSlicingPlane, asText),
    { normal: { z: 1 } },
    "For 'plane': { position, normal, thickness, projection }, in world units.",
    { group },
  ),
  clippingPlanes: field(
    parsed(parseClippingPlanes, asText),
    [],
    'Planes { position, normal }. Of a volume, only what all their normals point to is drawn.',
    { group },
  ),
  stepSize: field(
    number({ min: 0.05, softMax: 4 }),
    1,
    'The distance between samples along a ray, in voxels.',
    { group },
  ),
};

/** The volume fields as adaptors get them. */
export type VolumeLook = Omit<Values<typeof volumeFields>, 'isoThreshold'> & { isoThreshold: number };
