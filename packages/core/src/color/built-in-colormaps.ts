import { clamp } from '../clamp.ts';
import type { Color } from './color.ts';
import { type Table, tables } from './colormap-tables.ts';

/** Step `i` of 64 from black to white, in which red, green and blue each rise in their turn. */
const heat = (i: number, redStarts: number): number[] => [
  clamp((i - redStarts) / (23 - redStarts)),
  clamp((i - 23) / 24),
  clamp((i - 47) / 16),
];

/** 256 colours, as matplotlib samples them, along the straight lines between 64 steps. */
const steps = (color: (i: number) => number[]): Color[] =>
  Array.from({ length: 256 }, (_, i) => {
    const place = (i * 63) / 255;
    const [below, above] = [color(Math.floor(place)), color(Math.ceil(place))];
    return below.map((part, channel) => part + (place % 1) * (above[channel]! - part));
  });

const fromBlack = (color: Color) => (): Color[] => ['black', color];

/** The colours of each built-in colormap, made when first asked for. */
export const builtInColormaps: Record<string, () => readonly Color[]> = {
  gray: fromBlack('white'),
  ...Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, () => unpack(table)])),
  // matplotlib defines these two as blends of grey with the heat scale.
  bone: () =>
    steps((i) =>
      heat(i, 0)
        .map((part) => ((7 * i) / 63 + part) / 8)
        .reverse(),
    ),
  pink: () => steps((i) => heat(i, -1).map((part) => Math.sqrt(((2 * i) / 63 + part) / 3))),
  red: fromBlack('#f00'),
  green: fromBlack('#0f0'),
  blue: fromBlack('#00f'),
  cyan: fromBlack('#0ff'),
  magenta: fromBlack('#f0f'),
  yellow: fromBlack('#ff0'),
  orange: fromBlack('orange'),
  purple: fromBlack('purple'),
};

function unpack({ first, steps }: Table): Color[] {
  const colors = [first];
  for (let i = 0; i < 255; i++) {
    colors.push(colors[i]!.map((byte, channel) => byte + steps[channel]!.charCodeAt(i) - 'm'.charCodeAt(0)));
  }
  return colors.map((color) => color.map((byte) => byte / 255));
}
