import { about, mismatch } from '../error.ts';
import { checkNames } from '../names.ts';
import type { Camera } from './camera.ts';
import type { Angles } from './orientation.ts';

const linkable = [
  'type',
  'center',
  'zoom',
  'aspect',
  'azimuth',
  'elevation',
  'roll',
  'fov',
  'up',
  'flip',
] as const;
type Linkable = (typeof linkable)[number];

export interface LinkOptions {
  /** The fields to keep alike. By default, all that decide the picture. */
  fields?: readonly Linkable[];
  /** In place of `fields`: keep alike only the centre and the zoom along this axis. */
  axis?: string;
  /** Degrees by which the other camera stays apart, as a second eye does. */
  offset?: Partial<Angles>;
}

/** Makes `second` like `first`, and from then on each follow the other. Returns the function that ends it. */
export function link(first: Camera, second: Camera, options: LinkOptions): () => void {
  const { axis, offset = {} } = options;
  const fields: readonly Linkable[] =
    axis === undefined ? (options.fields ?? linkable) : ['center', 'zoom', 'aspect'];
  about('Camera.link', () => {
    checkNames('option', Object.keys(options), ['fields', 'axis', 'offset']);
    checkNames('field', fields, linkable);
    checkNames('angle', Object.keys(offset), ['azimuth', 'elevation', 'roll']);
    if (axis !== undefined && options.fields) throw mismatch(options, '`fields` or `axis`, and not both');
    const known = Object.keys(first.context?.extent() ?? {});
    if (axis !== undefined && known.length > 0) checkNames('axis', [axis], known);
  });

  let copying = false;
  const copy = (from: Camera, to: Camera, sign: number): void => {
    if (copying) return;
    const state = { ...from.state };
    for (const angle of ['azimuth', 'elevation', 'roll'] as const)
      state[angle] += sign * (offset[angle] ?? 0);
    copying = true;
    try {
      if (axis === undefined) to.set(Object.fromEntries(fields.map((field) => [field, state[field]])));
      else copyAxis(from, to, axis);
    } finally {
      copying = false;
    }
  };
  copy(first, second, 1);
  const follow = (from: Camera, to: Camera, sign: number): (() => void) => {
    const stop = from.observe(
      ({ field }) => fields.some((linked) => linked === field) && copy(from, to, sign),
    );
    const settle = (): void => from.context?.settle();
    to.leaders.add(settle);
    return () => {
      stop();
      to.leaders.delete(settle);
    };
  };
  const stops = [follow(first, second, 1), follow(second, first, -1)];
  return () => {
    for (const stop of stops) stop();
  };
}

function copyAxis(from: Camera, to: Camera, axis: string): void {
  const isVertical = (camera: Camera): boolean => (camera.context?.displayed().at(-2) ?? 'y') === axis;
  const along = from.zoom * (isVertical(from) ? from.aspect : 1);
  const center: Record<string, number> = from.center[axis] === undefined ? {} : { [axis]: from.center[axis] };
  if (to.lockAspect) to.set({ center, zoom: isVertical(to) ? along / to.aspect : along });
  else if (isVertical(to)) to.set({ center, aspect: along / to.zoom });
  else to.set({ center, zoom: along, aspect: (to.zoom * to.aspect) / along });
}
