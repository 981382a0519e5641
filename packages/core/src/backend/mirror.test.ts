import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Canvas, configure, fieldsOf, Image, Node, registerBackend, Scene } from '../index.ts';

/** A backend that only writes down what it is told. `without` names methods that it lacks. */
function recorder(without = []) {
  const live = new Set();
  const adaptorOf = (model) => {
    const record = { model, values: {}, children: [] };
    const take = (child) => record.children.splice(record.children.indexOf(child), 1);
    const put = (child, index = record.children.length) => {
      expect(index).toBeLessThanOrEqual(record.children.length);
      record.children.splice(index, 0, child);
    };
    Object.assign(record, {
      _vis_add_node: put,
      _vis_add_view: put,
      _vis_remove_node: take,
      _vis_remove_view: take,
      _vis_move_node: (child, index) => take(child) && put(child, index),
      _vis_render: () => undefined,
      _vis_close: () => expect(live.delete(record)).toBe(true),
    });
    for (const name of Object.keys(fieldsOf(model))) {
      const snake = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      record[`_vis_set_${snake}`] = (value) => Object.assign(record.values, { [name]: value });
    }
    for (const name of without) delete record[name];
    live.add(record);
    return record;
  };
  registerBackend('recorder', () => ({
    createCanvas: adaptorOf,
    createView: adaptorOf,
    loadNodeFactory: async () => adaptorOf,
  }));
  return { live, of: (model) => [...live].find((record) => record.model === model) };
}

function expectMirror(record, node) {
  const { name, visible, opacity, order, blending, transformApplied: transform } = node;
  const { data, axes, cmap, gamma, climApplied: clim } = node;
  const wanted = { name, visible, opacity, order, blending, ...(data && { axes, cmap, gamma, clim }) };
  expect(record.model === node && record.values.data === data).toBe(true);
  expect(record.values).toMatchObject(wanted);
  expect(record.values.transform.matrix).toEqual(transform.matrix);
  expect(record.children).toHaveLength(node.children.length);
  return node.children.reduce((count, child, i) => count + expectMirror(record.children[i], child), 1);
}

const isInside = (node, ancestor) => node !== null && (node === ancestor || isInside(node.parent, ancestor));

const edits = {
  addNode: (nodes, a, _, n) => nodes.push(a.insert(n % (a.children.length + 1), new Node())),
  addImage: (nodes, a, _, n) => nodes.push(a.add(new Image({ data: [[0, n]] }))),
  set: (_, a, __, n) =>
    a.set({ opacity: n / 100, visible: n % 2 === 0, name: `${n}`, transform: { rotate: n } }),
  setLook: (_, a, __, n) =>
    a.data && a.set({ gamma: n + 1, clim: n % 2 ? 'auto' : { pmin: 0, pmax: n + 1 } }),
  setData: (_, a, __, n) =>
    a.data && a.set({ data: { data: Float32Array.of(-n, n), shape: [2, 1], scale: { x: n + 1 } } }),
  write: (_, a, __, n) => a.data?.set([0, 0], -n),
  move: (_, a, __, n) => a.parent?.move(a, n % (a.parent.children.length + 1)),
  reparent: (_, a, b, n) => a instanceof Scene || isInside(b, a) || b.insert(n % (b.children.length + 1), a),
  remove: (_, a) => a.parent?.remove(a),
};

it.each([[[]], [['_vis_move_node']]])('mirrors any sequence of edits (lacking %j)', async (without) => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(edits), 'draw'), fc.nat(), fc.nat(), fc.nat(99));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
    const backend = recorder(without);
    const canvas = new Canvas({ backend: 'recorder' });
    const { scene } = canvas.addView();
    canvas.addView({ scene });
    // Listeners that edit in their turn.
    scene.events.on('change', ({ source, field, value }) => {
      if (field === 'opacity' && value > 0.8) source.opacity = 0.8;
      if (field === 'name' && value.endsWith('7')) source.parent?.remove(source);
    });
    const nodes = [scene];
    for (const [edit, a, b, n] of [['draw'], ...steps, ['draw']]) {
      if (edit !== 'draw') {
        edits[edit](nodes, nodes[a % nodes.length], nodes[b % nodes.length], n);
        continue;
      }
      await canvas.draw();
      const counts = backend.of(canvas).children.map((view) => expectMirror(view.children[0], scene));
      expect(backend.live.size).toBe(3 + counts[0] + counts[1]);
    }
    canvas.close();
    expect(backend.live.size).toBe(0);
  });
  await fc.assert(property, { seed: 2, numRuns: 100 });
});

it('calls a setter as soon as its field is set', async () => {
  const backend = recorder();
  const canvas = new Canvas({ backend: 'recorder' });
  const image = canvas.addView().addImage([[1]]);
  await canvas.draw();
  image.gamma = 0.5;
  canvas.backgroundColor = 'red';
  expect([backend.of(image).values.gamma, backend.of(canvas).values.backgroundColor]).toEqual([0.5, 'red']);
});

it('fails for a missing setter only while its field is off its default', async () => {
  recorder(['_vis_set_gamma', '_vis_set_clim']);
  const canvas = new Canvas({ backend: 'recorder' });
  const image = canvas.addView().addImage([[1]]);
  await canvas.draw();
  image.gamma = 2;
  await expect(canvas.draw()).rejects.toThrow('Image.gamma: this backend has no _vis_set_gamma.');
  await expect(canvas.draw()).rejects.toMatchObject({ code: 'unsupported' });
  image.gamma = 1;
  await canvas.draw();
  await expect(canvas.render()).rejects.toThrow('gives no pixels');
});

it('names an unknown backend, and tries a failed download again', async () => {
  recorder();
  expect(() => new Canvas({ backend: 'recordr' })).toThrow(
    "unknown backend 'recordr'. Did you mean 'recorder'?",
  );
  expect(() => configure({ backend: 'nope' })).toThrow('unknown backend');
  expect(() => configure({ backnd: 'recorder' })).toThrow("Did you mean 'backend'?");
  let isOnline = false;
  const backend = { createCanvas: () => ({ _vis_render: () => undefined }) };
  registerBackend('far', () => (isOnline ? backend : Promise.reject(new Error('offline'))));
  const canvas = new Canvas({ backend: 'far' });
  await expect(canvas.draw()).rejects.toThrow("The backend 'far' could not be loaded: offline");
  isOnline = true;
  await canvas.draw();
});
