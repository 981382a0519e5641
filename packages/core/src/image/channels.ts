import type { ColormapInput } from '../color/colormap.ts';
import { about, mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import type { DataInput } from '../stream/lazy-array.ts';
import { Image, type ImageOptions } from './image.ts';

export type Look = Omit<ImageOptions, 'data'>;

/** The name of the axis whose planes are shown together, each in its own colour. */
const CHANNELS = 'c';

/** One Image of the data; or, if it has a channel axis, an additive Image for each channel. */
export function imagesOf(input: DataInput, look: Look, channels?: readonly Look[]): Image[] {
  const whole = new Image({ ...look, data: input });
  const { data, axes } = whole;
  const axis = axes.length > 2 ? axes.indexOf(CHANNELS) : -1;
  const count = data.shape[axis] ?? 0;
  if (channels && !(Array.isArray(channels) && channels.length <= count && channels.every(isPlainObject))) {
    const accepted =
      count > 0 ? `options for each of up to ${count} channels` : "none, as the data has no axis 'c'";
    about('channels', () => {
      throw mismatch(channels, accepted);
    });
  }
  if (axis < 0) return [whole];
  return Array.from({ length: count }, (_, i) => {
    const name = `${look.name ?? 'Channel'} ${i}`;
    const own = { cmap: look.cmap ?? colorOf(i, count), blending: look.blending ?? 'additive', name };
    return new Image({ ...look, ...own, axes: null, ...channels?.[i], data: data.select(axis, i, axes) });
  });
}

const PRIMARIES = ['red', 'green', 'blue', 'cyan', 'magenta', 'yellow', 'orange', 'purple'];

function colorOf(channel: number, count: number): ColormapInput {
  if (count === 1) return 'gray';
  // Green and magenta add up to white, and stay apart for people who cannot tell red from green.
  if (count === 2) return channel === 0 ? 'green' : 'magenta';
  return count <= PRIMARIES.length
    ? PRIMARIES[channel]!
    : ['black', `hsl(${(360 * channel) / count}, 100%, 50%)`];
}
