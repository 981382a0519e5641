import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Canvas, fromRows, project, toPixels } from '../index.ts';
import { anglesOf, rotationOf } from './orientation.ts';

function cubeView(options) {
  const view = new Canvas({ width: 200, height: 100 }).addView(options);
  view.addImage({ data: new Uint8Array(11 ** 3), shape: [11, 11, 11] });
  return view;
}

const screenOf = (view, point) =>
  project(toPixels(view.viewpoint, fromRows()), point)
    .slice(0, 2)
    .map((px) => Number(px.toFixed(6)) + 0);

it.each([
  [{}, [1, 2]],
  [{ azimuth: 90 }, [3, 2]],
  [{ elevation: 90 }, [1, -3]],
  [{ roll: 90 }, [-2, 1]],
  [{ flip: ['y'] }, [1, -2]],
  [{ up: '+z' }, [1, -3]],
  [{ up: '+y' }, [1, -2]],
  [{ up: '-x' }, [-2, 1]],
  [{ aspect: 2 }, [1, 4]],
])('with %j draws the point (1, 2, 3) at %j', (camera, pixel) => {
  const view = cubeView({
    dims: { displayed: 'zyx' },
    camera: { center: { x: 0, y: 0, z: 0 }, zoom: 1, ...camera },
  });
  expect(screenOf(view, [1, 2, 3])).toEqual(pixel);
});

it.each(['zyx', 'yxz', 'xzy', 'yzx', 'xyz', 'zxy'])(
  'does not mirror the data when it displays %s',
  (displayed) => {
    const { toEye } = cubeView({ dims: { displayed } }).viewpoint;
    const [x, y, z] = [...'xyz'].map((axis) => toEye.slice(4 * (2 - displayed.indexOf(axis))).slice(0, 3));
    expect(
      z[0] * (x[1] * y[2] - x[2] * y[1]) +
        z[1] * (x[2] * y[0] - x[0] * y[2]) +
        z[2] * (x[0] * y[1] - x[1] * y[0]),
    ).toBeGreaterThan(0);
  },
);

it('keeps the size of what is at the centre when fov changes', () => {
  const view = cubeView({ dims: { displayed: 'zyx' }, camera: { fov: 90 } });
  const inPerspective = screenOf(view, [10.5, 10.5, 5]);
  expect(screenOf(view, [10.5, 10.5, 10.5])).toEqual([25, 25]);
  view.camera.fov = 0;
  expect([inPerspective, screenOf(view, [10.5, 10.5, 5])]).toEqual([
    [50, 50],
    [50, 50],
  ]);
});

it('finds angles that give any rotation back', () => {
  const angle = fc.oneof(fc.double({ min: -360, max: 360, noNaN: true }), fc.constantFrom(0, 90, -90, 180));
  const property = fc.property(fc.record({ azimuth: angle, elevation: angle, roll: angle }), (angles) => {
    const rotation = rotationOf(angles);
    expect(rotationOf(anglesOf(rotation))).toEqual(rotation.map((entry) => expect.closeTo(entry, 6)));
  });
  fc.assert(property, { seed: 1 });
});

it('sets a range, restores a state, and resets', () => {
  const { camera } = cubeView();
  camera.setRange({ x: [0, 4], y: [1, 2] });
  const saved = JSON.parse(JSON.stringify(camera.state));
  expect(saved).toMatchObject({ center: { x: 2, y: 1.5 }, zoom: 50, aspect: 1 });
  camera.lockAspect = false;
  camera.setRange({ x: [0, 4], y: [1, 2] });
  expect(camera.aspect).toBe(2);
  camera.set(saved);
  expect(camera.state).toEqual(saved);
  camera.reset();
  expect(camera.zoom).toBe(100 / 11);
  expect(() => camera.setRange({ z: [0, 1] })).toThrow('Choose from: y, x.');
  expect(() => camera.setRange({ x: [1, 1] })).toThrow('rising pairs');
  expect(() => camera.set({ center: { q: 1 } })).toThrow("unknown axis 'q'");
});

it('links all fields both ways, through a chain, until unlinked', () => {
  const [a, b, c] = [cubeView(), cubeView({ size: [20, 20] }), cubeView()].map(({ camera }) => camera);
  const unlink = a.link(b);
  b.link(c);
  expect(b.zoom).toBe(100 / 11);
  c.set({ zoom: 3, azimuth: 10, eyeOffset: 2 });
  expect(a.state).toMatchObject({ zoom: 3, azimuth: 10, eyeOffset: 0 });
  a.reset();
  expect(b.zoom).toBe(100 / 11);
  unlink();
  a.zoom = 7;
  expect(b.zoom).toBe(100 / 11);
});

it('links some fields, or one axis', () => {
  const [a, b, c] = [cubeView(), cubeView(), cubeView({ camera: { lockAspect: false } })].map(
    ({ camera }) => camera,
  );
  a.link(b, { fields: ['azimuth'] });
  a.link(c, { axis: 'x' });
  a.set({ azimuth: 5, zoom: 40, center: { x: 1, y: 2 } });
  expect(b.state).toMatchObject({ azimuth: 5, zoom: 100 / 11, autoFit: true });
  expect(c.state).toMatchObject({ center: { x: 1, y: 5 }, zoom: 40 });
  expect(c.zoom * c.aspect).toBeCloseTo(100 / 11);
  expect(() => a.link(b, { fields: ['zom'] })).toThrow("Did you mean 'zoom'?");
  expect(() => a.link(b, { axis: 'q' })).toThrow('unknown axis');
});
