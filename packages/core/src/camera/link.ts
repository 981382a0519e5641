import { about, mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import { checkNames } from '../names.ts';
import type { Camera } from './camera.ts';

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
  /** The fields to keep alike. By default, all that decide the picture but `eyeOffset`. */
  fields?: readonly Linkable[];
  /** In place of `fields`: keep alike only the centre and the zoom along this axis. */
  axis?: string;
}

/** Makes `second` like `first`, and from then on each follow the other. Returns the function that ends it. */
export function link(first: Camera, second: Camera, options: LinkOptions): () => void {
  about('Camera.link', () => {
    if (!isPlainObject(options) || !Array.isArray(options.fields ?? []))
      throw mismatch(options, "options such as { fields: ['zoom'] }");
  });
  const { axis } = options;
  // The type goes with the number of displayed axes, which is each view's own.
  const chosen = options.fields ?? linkable.filter((field) => field !== 'type');
  const fields: readonly Linkable[] = axis === undefined ? chosen : ['center', 'zoom', 'aspect'];
  about('Camera.link', () => {
    checkNames('option', Object.keys(options), ['fields', 'axis']);
    checkNames('field', fields, linkable);
    if (axis !== undefined && options.fields) throw mismatch(options, '`fields` or `axis`, and not both');
    const known = Object.keys(first.context?.extent() ?? {});
    if (axis !== undefined && known.length > 0) checkNames('axis', [axis], known);
  });

  let copying = false;
  const copy = (from: Camera, to: Camera): void => {
    if (copying) return;
    const { state } = from;
    copying = true;
    try {
      if (axis === undefined) to.set(Object.fromEntries(fields.map((field) => [field, state[field]])));
      else copyAxis(from, to, axis);
    } finally {
      copying = false;
    }
  };
  copy(first, second);
  const follow = (from: Camera, to: Camera): (() => void) => {
    const stop = from.observe(({ field }) => fields.some((linked) => linked === field) && copy(from, to));
    const settle = (): void => from.context?.settle();
    to.leaders.add(settle);
    return () => {
      stop();
      to.leaders.delete(settle);
    };
  };
  const stops = [follow(first, second), follow(second, first)];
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
