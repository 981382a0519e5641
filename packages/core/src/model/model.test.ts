import * as v from 'valibot';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Canvas, field, Image, Model, Node, types } from '../index.ts';

class Filter extends Model.with('Filter', {
  sigma: field(types.number({ min: 0, max: 10 }), 1, 'Width.'),
  mode: field(types.choice(['mean', 'median']), 'mean', 'Kind.'),
  size: field(v.tuple([v.number(), v.number()]), [3, 3], 'Window.'),
}) {}

afterEach(() => vi.restoreAllMocks());

describe('fields', () => {
  it('takes options, gives defaults, and has one valibot schema', () => {
    expect(new Filter({ sigma: 2, mode: undefined }).state).toEqual({ sigma: 2, mode: 'mean', size: [3, 3] });
    expect(v.parse(Filter.schema, { sigma: 2 })).toEqual({ sigma: 2, mode: 'mean', size: [3, 3] });
  });

  it("freezes its own copy, never the caller's objects", () => {
    const metadata = { stage: { x: [1] } };
    const node = new Node({ metadata });
    const before = node.state;
    metadata.stage.x.push(2);
    expect(node.metadata).toEqual({ stage: { x: [1] } });
    node.metadata = metadata;
    expect([before, node.state, node.metadata.stage.x].every(Object.isFrozen)).toBe(true);
    expect(Object.isFrozen(metadata.stage)).toBe(false);
    expect(before.metadata).toEqual({ stage: { x: [1] } });
  });

  const cycle = {};
  cycle.self = cycle;
  it.each([
    [{ opacity: 2 }, 'Image.opacity: got 2, but expected a finite number from 0 to 1.'],
    [{ opacity: '1' }, "got '1'"],
    [{ gamma: 0 }, 'above 0'],
    [{ gamma: Number.NaN }, 'got NaN'],
    [{ clim: [5, 2] }, 'Image.clim: low (5) must be below high (2).'],
    [{ clim: [3, 3] }, 'low (3) must be below high (3)'],
    [{ clim: { pmin: 1, pmax: 101 } }, 'from 0 to 100'],
    [{ cmap: 'virdis' }, "unknown colormap 'virdis'. Did you mean 'viridis'?"],
    [{ cmap: ['black', 'blu'] }, "got 'blu'"],
    [
      {
        cmap: [
          [0, 0, 0],
          [255, 0, 0],
        ],
      },
      'from 0 to 1',
    ],
    [{ blending: 'add' }, 'additive'],
    [{ gama: 1 }, "Image: unknown option 'gama'. Did you mean 'gamma'?"],
    [{ metadata: { when: new Date() } }, 'an instance of Date'],
    [{ metadata: cycle }, 'no cycle'],
    [{ data: [[]] }, 'is empty'],
    [{ data: [1, 2] }, 'too few axes'],
    [{ data: Promise.resolve() }, '`await`'],
    [{ axes: 'zyx' }, '2 axis names'],
    [{ axes: 'xx' }, "'x' is repeated"],
    [{ transform: { scale: { x: 0 } } }, 'other than 0'],
    [{ transform: { scale: { X: 2 } } }, "Did you mean 'x'?"],
    [{ transform: { translate: { q: 2 } } }, "Image.transform: unknown axis 'q'"],
    [{ clippingPlanes: [{ normal: { q: 1 } }] }, "unknown axis 'q'"],
    [{ colormap: 'gray' }, "Did you mean 'cmap'?"],
    [{ transform: { scale: [2, 3] } }, 'by axis name'],
  ])('refuses bad input, and changes nothing (case %#)', (bad, message) => {
    const image = new Image({ data: [[1]] });
    const [before, heard] = [image.state, vi.fn()];
    image.events.on('change', heard);
    const refusal = expect.objectContaining({
      name: 'MicrovisError',
      message: expect.stringContaining(message),
    });
    expect(() => image.set({ name: 'new', ...bad })).toThrow(refusal);
    expect(() => new Image({ data: [[1]], ...bad })).toThrow(refusal);
    expect(image.state).toBe(before);
    expect(heard).not.toHaveBeenCalled();
  });

  it('refuses a missing array, undefined, an unknown event and a taken name', () => {
    expect(() => new Image()).toThrow('Image.data: a value is required.');
    expect(() => Object.assign(new Filter(), { sigma: undefined })).toThrow('got undefined');
    expect(() => new Filter().events.on('sigam', () => {})).toThrow("Did you mean 'sigma'?");
    expect(() => Node.with('Odd', { children: field(types.text, '', '') })).toThrow('is taken');
  });

  it('records each edit so that it can be inverted', () => {
    const filter = new Filter();
    const [before, edits] = [filter.state, []];
    filter.observe((edit) => edits.push(edit));
    filter.set({ sigma: 5, size: [1, 2] });
    for (const { source, field, old } of edits.splice(0)) source.set({ [field]: old });
    expect(filter.state).toEqual(before);
  });
});

describe('events', () => {
  it('fires after all are set, and not for equal values', () => {
    const filter = new Filter();
    const heard = [];
    filter.events.on('sigma', (value, old) => heard.push([value, old, filter.mode]));
    filter.events.on('size', () => heard.push('size'));
    filter.set({ sigma: 2, mode: 'median', size: [3, 3] });
    expect(heard).toEqual([[2, 1, 'median']]);
  });

  it("passes 'change' up once to everything above", () => {
    const canvas = new Canvas();
    const view = canvas.addView();
    canvas.addView({ scene: view.scene });
    const image = view.addImage([[1]]);
    const heard = vi.fn();
    for (const model of [image, view.scene, view, canvas]) model.events.on('change', heard);
    image.gamma = 2;
    expect(heard.mock.calls).toEqual(Array(4).fill([{ source: image, field: 'gamma', value: 2, old: 1 }]));
  });

  it('ends every listener on the final value when one of them sets the field', () => {
    const filter = new Filter();
    const [early, late] = [[], []];
    filter.events.on('sigma', (value) => early.push(value));
    filter.events.on('sigma', (value) => filter.set({ sigma: Math.min(value, 5) }));
    filter.events.on('change', ({ value }) => late.push(value));
    filter.sigma = 9;
    expect([filter.sigma, early, late]).toEqual([5, [9, 5], [9, 5]]);
  });

  it('stops listeners that never agree', () => {
    const filter = new Filter();
    const contradict = (sigma) => filter.set({ sigma: 5 - sigma });
    filter.events.on('sigma', contradict);
    expect(() => filter.set({ sigma: 2 })).toThrow(expect.objectContaining({ code: 'endless-events' }));
    filter.events.off('sigma', contradict);
    expect(() => filter.set({ sigma: 9 })).not.toThrow();
  });

  it('reports a listener that throws, and goes on to the others', () => {
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
    const [filter, later, fault] = [new Filter(), vi.fn(), new Error('mine')];
    filter.events.once('sigma', () => {
      throw fault;
    });
    filter.events.on('sigma', later);
    filter.sigma = 2;
    filter.sigma = 3;
    expect(reported.mock.calls).toEqual([[fault]]);
    expect(later).toHaveBeenCalledTimes(2);
  });
});
