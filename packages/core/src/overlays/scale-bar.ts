import type { View } from '../view/view.ts';
import { INSET, LINE, type Sprite, text } from './sprite.ts';

/** Units of length by their power of ten. The first name of each is the one shown. */
const LENGTHS: [power: number, ...names: string[]][] = [
  [3, 'km', 'kilometer'],
  [0, 'm', 'meter'],
  [-3, 'mm', 'millimeter'],
  [-6, '\u00b5m', '\u03bcm', 'um', 'micron', 'micrometer'],
  [-9, 'nm', 'nanometer'],
  [-12, 'pm', 'picometer'],
];

/** The longest round length, 1, 2 or 5 times a power of ten, that is at most `most`; and what to call it. */
export function roundLength(most: number, unit: string): { length: number; label: string } {
  const power = Math.floor(Math.log10(most) + 1e-9);
  const digit = [5, 2, 1].find((candidate) => candidate * 10 ** power <= most * (1 + 1e-9)) ?? 1;
  const [own] = LENGTHS.find((names) => names.includes(unit)) ?? [];
  const [shown, name] =
    own === undefined ? [0, unit] : (LENGTHS.find(([least]) => power + own >= least) ?? LENGTHS.at(-1)!);
  return {
    length: digit * 10 ** power,
    label: `${Number(`${digit}e${power + (own ?? 0) - shown}`)} ${name}`.trim(),
  };
}

/** In the bottom right corner. It measures across the screen, and in perspective at the depth of the centre. */
export function scaleBar({ camera, dims, contentSize, viewpoint }: View): Sprite[] {
  const [width, height] = contentSize;
  const axis = dims.displayed.at(-1)!;
  const span = viewpoint.extent[axis];
  if (!span) return [];
  const unit =
    span.unit ?? ([...'zyx'].every((name) => (viewpoint.extent[name]?.step ?? 1) === 1) ? 'px' : '');
  const { length, label } = roundLength(Math.min(160, width / 3) / camera.zoom, unit);
  const bar = length * camera.zoom;
  const size = [Math.max(Math.ceil(bar), 80) + 2, LINE + 8] as const;
  const left = size[0] - 1 - bar;
  return [
    {
      at: [width - INSET - size[0], height - INSET - size[1]],
      size,
      marks: [
        text([size[0] - 2, LINE / 2], label, 'right'),
        { kind: 'box', at: [left, LINE + 2], size: [bar, 4], colors: ['white'] },
      ],
    },
  ];
}
