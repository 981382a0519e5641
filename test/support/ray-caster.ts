// A ray-caster written from docs/volumes.md and docs/cameras.md. It shares no code with the library, and
// works in world units throughout. Vectors are [x, y, z].

const add = (a, b, times = 1) => a.map((part, i) => part + b[i] * times);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([ax, ay, az], [bx, by, bz]) => [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
const unit = (a) => a.map((part) => part / Math.hypot(...a));
const xyz = ({ x = 0, y = 0, z = 0 }) => [x, y, z];
const clamp = (value, low = 0, high = 1) => Math.min(high, Math.max(low, value));
const radians = (degrees) => (degrees * Math.PI) / 180;

/** The ray through a point of a square view of `side` px. `from` is where along it the eye is. */
export function rayThrough({ center, zoom, azimuth, elevation, fov = 0 }, side, px, py) {
  const [a, e] = [radians(azimuth), radians(elevation)];
  const forward = [-Math.sin(a) * Math.cos(e), Math.sin(e), Math.cos(a) * Math.cos(e)];
  const right = unit(cross([0, 1, 0], forward));
  const down = cross(forward, right);
  const through = add(add(xyz(center), right, (px - side / 2) / zoom), down, (py - side / 2) / zoom);
  if (fov === 0) return { origin: through, direction: forward, from: -Infinity };
  const eye = add(xyz(center), forward, -side / 2 / zoom / Math.tan(radians(fov / 2)));
  return { origin: eye, direction: unit(add(through, eye, -1)), from: 0 };
}

export function samplerOf({ data, shape, scale }, interpolation) {
  const [size, spacing] = [shape.toReversed(), xyz({ x: 1, y: 1, z: 1, ...scale })];
  const at = (voxel) => {
    const [x, y, z] = voxel.map((i, axis) => clamp(i, 0, size[axis] - 1));
    return Number(data[(z * size[1] + y) * size[0] + x]);
  };
  const between = (index, axis) => {
    if (axis === 3) return at(index);
    const below = Math.floor(index[axis]);
    const share = index[axis] - below;
    return (
      between(index.with(axis, below), axis + 1) * (1 - share) +
      between(index.with(axis, below + 1), axis + 1) * share
    );
  };
  const valueAt = (point) => {
    const index = point.map((part, axis) => part / spacing[axis]);
    return interpolation === 'nearest' ? at(index.map(Math.round)) : between(index, 0);
  };
  const sides = [0, 1, 2].flatMap((axis) => {
    const normal = [0, 0, 0].with(axis, 1);
    const corner = (index) => [0, 0, 0].with(axis, index * spacing[axis]);
    return [
      [corner(-0.5), normal],
      [corner(size[axis] - 0.5), add([0, 0, 0], normal, -1)],
    ];
  });
  return { valueAt, spacing, sides };
}

/** The grey, in 0–1, that a ray gives on black; undefined where it only grazes the volume. */
export function cast(volume, look, { origin, direction, from }) {
  const {
    rendering,
    clim: [low, high],
    stepSize = 1,
    attenuation = 0.05,
    density = 1,
    clippingPlanes = [],
  } = look;
  const { valueAt, spacing, sides } = samplerOf(volume, look.interpolation);
  const levelAt = (point) => (valueAt(point) - low) / (high - low);
  const crossing = (point, normal) => dot(add(point, origin, -1), normal) / dot(direction, normal);
  let [enter, leave] = [from, Infinity];
  for (const [point, normal] of [
    ...sides,
    ...clippingPlanes.map(({ position, normal }) => [xyz(position), xyz(normal)]),
  ]) {
    if (dot(direction, normal) > 0) enter = Math.max(enter, crossing(point, normal));
    else leave = Math.min(leave, crossing(point, normal));
  }
  if (Math.abs(leave - enter) < 0.01) return undefined;
  if (leave < enter) return 0;
  const worldStep = (along) => stepSize / Math.hypot(...along.map((part, axis) => part / spacing[axis]));

  if (rendering === 'plane') {
    const { position, normal, thickness = 0, projection = 'max' } = look.plane;
    const [across, t] = [unit(xyz(normal)), crossing(xyz(position), xyz(normal))];
    if (t < enter || t > leave) return 0;
    const count = Math.max(1, Math.round(thickness / worldStep(across)));
    const levels = Array.from({ length: count }, (_, i) =>
      add(add(origin, direction, t), across, thickness * ((i + 0.5) / count - 0.5)),
    )
      .filter((point) => sides.every(([corner, inward]) => dot(add(point, corner, -1), inward) >= 0))
      .map(levelAt);
    return clamp(projection === 'max' ? Math.max(...levels) : levels.reduce((a, b) => a + b) / levels.length);
  }

  const samples = [];
  const step = worldStep(direction);
  for (let t = enter; t < leave - 1e-3 * step; t += step) {
    const length = Math.min(step, leave - t);
    samples.push({
      level: levelAt(add(origin, direction, t + length / 2)),
      voxels: length / Math.min(...spacing),
    });
  }
  const sum = (list, weigh) => list.reduce((total, sample) => total + weigh(sample) * sample.voxels, 0);
  const brightness = ({ level }) => clamp(level);
  const modes = {
    mip: () => Math.max(...samples.map(brightness)),
    minip: () => Math.min(...samples.map(brightness)),
    average: () => sum(samples, ({ level }) => level) / sum(samples, () => 1),
    additive: () => density * sum(samples, brightness),
    'attenuated-mip': () =>
      Math.max(
        ...samples.map(
          (sample, i) => brightness(sample) * Math.exp(-attenuation * sum(samples.slice(0, i), brightness)),
        ),
      ),
    translucent: () =>
      samples.reduceRight((behind, sample) => {
        const clear = (1 - (look.opacityOf ?? clamp)(brightness(sample))) ** (sample.voxels * density);
        return brightness(sample) * (1 - clear) + behind * clear;
      }, 0),
  };
  return clamp(modes[rendering]());
}
