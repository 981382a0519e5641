import { about, MicrovisError, mismatch } from '../error.ts';
import { isEqual } from '../model/json.ts';
import { unknownName } from '../names.ts';
import { builtInColormaps } from './built-in-colormaps.ts';
import { type Color, type Rgba, toRgba } from './color.ts';

/** The name of a colormap, with `_r` after it for the reverse, or a list of evenly spaced colours. */
export type ColormapInput = string | readonly Color[];

/** Every WebGL2 device has textures this wide. */
export const MOST_COLORS = 2048;

const definitions = new Map(Object.entries(builtInColormaps));
const named = new Map<string, Colormap>();

/**
 * Evenly spaced colours, with straight lines between them.
 *
 * @example
 * Colormap.from('viridis').at(0.5); // [r, g, b, a]
 */
export class Colormap {
  readonly colors: readonly Rgba[];

  private constructor(colors: readonly Color[]) {
    if (!Array.isArray(colors) || colors.length < 2 || colors.length > MOST_COLORS) {
      throw mismatch(colors, `the name of a colormap, or a list of 2 to ${MOST_COLORS} colours`);
    }
    this.colors = Object.freeze(Array.from(colors, (color) => Object.freeze(toRgba(color))));
  }

  /** The colormap that a `cmap` field means. */
  static from(cmap: ColormapInput): Colormap {
    if (typeof cmap !== 'string') return new Colormap(cmap);
    let colormap = named.get(cmap);
    if (!colormap) {
      const colors = definitions.get(cmap.replace(/_r$/, ''))?.();
      if (!colors) throw unknownName('colormap', cmap, colormapNames());
      colormap = new Colormap(cmap.endsWith('_r') ? colors.toReversed() : colors);
      named.set(cmap, colormap);
    }
    return colormap;
  }

  /** The colour at `t`, which is clamped to 0–1. NaN is transparent. */
  at(t: number): Rgba {
    if (typeof t !== 'number') throw mismatch(t, '`at` to be given a number');
    if (Number.isNaN(t)) return [0, 0, 0, 0];
    const last = this.colors.length - 1;
    const place = Math.min(1, Math.max(0, t)) * last;
    const i = Math.min(Math.floor(place), last - 1);
    const mix = (part: 0 | 1 | 2 | 3): number =>
      this.colors[i]![part] * (i + 1 - place) + this.colors[i + 1]![part] * (place - i);
    return [mix(0), mix(1), mix(2), mix(3)];
  }
}

/** The names that `cmap` accepts, without their reverses. */
export function colormapNames(): string[] {
  return [...definitions.keys()];
}

/**
 * Gives a name to a list of colours. A name cannot be given to other colours later.
 *
 * @example
 * registerColormap('ice', ['black', 'steelblue', 'white']);
 */
export function registerColormap(name: string, colors: readonly Color[]): void {
  about('registerColormap', () => {
    if (typeof name !== 'string' || name === '' || name.endsWith('_r')) {
      throw mismatch(name, "a name that does not end in '_r'");
    }
    const parsed = Colormap.from(colors).colors;
    if (definitions.has(name) && !isEqual(parsed, Colormap.from(name).colors)) {
      throw new MicrovisError('invalid-value', `the name '${name}' is taken by another colormap.`);
    }
    definitions.set(name, () => parsed);
  });
}
