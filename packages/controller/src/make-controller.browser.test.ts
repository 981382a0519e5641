import { Camera, Canvas, field, Image, Model, registerColormap, types, View } from '@microvis/core';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished } from 'vitest';
import { userEvent } from 'vitest/browser';
import { accessibilityFaults, enter, mount, press, Thing } from '../test/panels.ts';
import { makeController } from './index.ts';

const newImage = (options = {}) => new Image({ data: [[0, 100]], ...options });
const open = (model, options = {}) => ({ model, ...mount(makeController(model, options)) });
const fieldsIn = ({ all }) => all('[data-field]').map((row) => row.dataset.field);

describe('the panel', () => {
  it("starts with a subclass's own fields, and leaves out those with no control", () => {
    const names = fieldsIn(open(newImage()));
    expect(names.slice(0, 3)).toEqual(['cmap', 'clim', 'gamma']);
    expect(names).toContain('opacity');
    expect(names).not.toContain('data');
  });

  it('follows include and exclude', () => {
    const options = { include: ['opacity', 'gamma', 'cmap'], exclude: ['gamma'] };
    expect(fieldsIn(open(newImage(), options))).toEqual(['opacity', 'cmap']);
  });

  it.each([
    [{ include: ['gama'] }, /Did you mean 'gamma'/],
    [{ exclude: ['opacty'] }, /Did you mean 'opacity'/],
    [{ includes: [] }, /Did you mean 'include'/],
    [{ include: 'gamma' }, /a list of field names/],
  ])('refuses %j', (options, message) => {
    expect(() => makeController(newImage(), options)).toThrow(message);
  });

  it('folds groups, and gives descriptions as tooltips', () => {
    const { all, one } = open(new Thing());
    expect(one('details').open).toBe(false);
    expect(one('summary').textContent).toBe('Advanced');
    expect(all('details [data-field]')).toHaveLength(2);
    expect(one('[data-field=radius]').title).toBe('In px.');
  });

  it('keeps markup as text', async () => {
    const markup = '<b>bold</b>';
    const Odd = Model.with('Odd', {
      a: field(v.picklist([markup]), markup, markup, { group: markup }),
      b: field(v.pipe(v.string(), v.maxLength(1, markup), v.title(markup)), '', markup),
    });
    const { inRow, all, one } = open(new Odd());
    await enter(inRow('b')[0], markup);
    expect(one('[role=alert]').textContent).toContain(markup);
    expect(all('b')).toEqual([]);
  });

  it('lets go of the model when disposed, even with an entry half typed', async () => {
    const { model, inRow, dispose, element } = open(newImage());
    await press(inRow('gamma')[1], '5');
    dispose();
    expect([model.gamma, model.events.listenerCount('change'), element.isConnected]).toEqual([1, 0, false]);
  });

  it('is styled in a shadow root and under a strict policy, and leaves the page alone', async () => {
    const frame = document.createElement('iframe');
    frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="style-src 'none'"><p></p><input>`;
    onTestFinished(() => frame.remove());
    await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
    const page = frame.contentDocument;
    const width = page.querySelector('input').offsetWidth;
    for (const parent of [page.querySelector('p').attachShadow({ mode: 'open' }), page.body]) {
      expect(mount(makeController(newImage()), parent).element.offsetWidth).toBe(280);
    }
    expect(page.querySelector('input').offsetWidth).toBe(width);
  });

  it.each([
    ['light', 'color: black; background: white'],
    ['dark', 'color: #ddd; background: #181818'],
  ])('has no accessibility faults on a %s page', async (_, style) => {
    const page = document.body.appendChild(document.createElement('main'));
    onTestFinished(() => page.remove());
    page.style.cssText = `display: flex; flex-wrap: wrap; ${style}`;
    const view = new View();
    const image = view.addImage({ data: new Uint8Array(50), shape: [2, 5, 5] });
    const models = [image, view, view.camera, view.dims, new Canvas(), new Thing()];
    const [{ inRow, one }] = models.map((model) => mount(makeController(model), page));
    one('[aria-expanded]').click();
    await enter(inRow('opacity')[1], '2');
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});

describe('a number', () => {
  it('is bound both ways, and its box goes past a soft bound', async () => {
    const { model, inRow } = open(newImage());
    const [slider, box] = inRow('gamma');
    model.gamma = 0.5;
    expect([slider.value, box.value]).toEqual(['0.5', '0.5']);
    await press(slider, '{ArrowRight}{ArrowRight}');
    expect([model.gamma, box.value]).toEqual([0.52, '0.52']);
    await press(box, '{ArrowDown}');
    expect(model.gamma).toBe(0.51);
    await enter(box, '8');
    expect([model.gamma, slider.value]).toEqual([8, '3']);
  });

  it.each([
    ['2', /from 0 to 1/],
    ['', /Enter a number/],
  ])('says why %j is refused, until Escape takes it back', async (text, reason) => {
    const { model, inRow } = open(newImage());
    const box = inRow('opacity')[1];
    await enter(box, text);
    expect(inRow('opacity', '[role=alert]')[0].textContent).toMatch(reason);
    expect([model.opacity, box.value, box.ariaInvalid]).toEqual([1, text, 'true']);
    await userEvent.keyboard('{Escape}');
    expect([inRow('opacity', '[role=alert]'), box.value, box.ariaInvalid]).toEqual([[], '1', null]);
  });

  it('drops a refusal when the field changes, and shows what a listener made of an entry', async () => {
    const { model, inRow, all } = open(newImage());
    const box = inRow('opacity')[1];
    await enter(box, '2');
    model.opacity = 0.5;
    expect([all('[role=alert]'), box.value]).toEqual([[], '0.5']);
    model.events.on('opacity', (value) => model.set({ opacity: Math.min(value, 0.5) }));
    await enter(box, '0.9');
    expect(box.value).toBe('0.5');
  });

  it('keeps a half-typed entry while its neighbours change', async () => {
    const { model, inRow } = open(new Camera({ center: { y: 1, x: 2 } }));
    await press(inRow('center')[0], '{Control>}a{/Control}4');
    model.center = { x: 9 };
    await userEvent.keyboard('2{Enter}');
    expect(model.center).toEqual({ y: 42, x: 9 });
  });

  it('moves a slider back when the model refuses', async () => {
    class Capped extends Model.with('Capped', { a: field(types.number({ min: 0, max: 10 }), 1, 'A.') }) {
      validate({ a }) {
        if (a > 5) throw new Error('Too much.');
      }
    }
    const { inRow, one } = open(new Capped());
    await press(inRow('a')[0], '{End}');
    expect([inRow('a')[0].value, one('[role=alert]').textContent]).toEqual(['1', 'Too much.']);
  });
});

describe("a user's model", () => {
  it.each([
    ['radius', 'range number', 0, '{Home}', 1],
    ['radius', 'range number', 0, '{ArrowRight}', 4],
    ['offset', 'number', 0, '{ArrowUp}', 1],
    ['band', 'range range number number', 1, '{ArrowLeft}', [20, 79]],
    ['band', 'range range number number', 0, '{End}', [79, 80]],
    ['method', 'select-one', 0, '{ArrowDown}', 'median'],
    ['speed', 'select-one', 0, 'F', 1],
    ['bins', 'select-one', 0, '{ArrowDown}', 16],
    ['bins', 'select-one', 0, '{ArrowUp}', null],
    ['enabled', 'checkbox', 0, ' ', false],
    ['tint', 'color range number', 1, '{ArrowLeft}', 'rgba(255, 99, 71, 0.99)'],
  ])('has for %s: %s; on input %i, %s gives %j', async (name, kinds, i, keys, value) => {
    const { model, inRow } = open(new Thing());
    expect(inRow(name).map((input) => input.type)).toEqual(kinds.split(' '));
    await press(inRow(name)[i], keys);
    expect(model[name]).toEqual(value);
  });

  it.each([
    [Thing, 'shift', 1, '-5', [1, -5, 3]],
    [Thing, 'origin', 1, '7.5', { y: 1, x: 7.5 }],
    [Thing, 'weights', 0, '3', [3]],
    [Thing, 'weights', 0, '3, 4, 5', [3, 4, 5]],
    [Thing, 'note', 0, '[1, 2]', '[1, 2]'],
    [Thing, 'extra', 0, '{"b": 2}', { b: 2 }],
    [View, 'position', 0, '50%, 10', ['50%', 10]],
    [View, 'margin', 0, '1, 2', [1, 2]],
    [Canvas, 'width', 0, '300', 300],
    [Camera, 'flip', 0, 'y', ['y']],
    [Camera, 'up', 0, '-z', '-z'],
  ])('reads entry %#', async (Type, name, i, text, value) => {
    const { model, inRow, all } = open(new Type());
    for (const group of all('details')) group.open = true;
    await enter(inRow(name)[i], text);
    expect(model[name]).toEqual(value);
  });

  it('takes an empty box for null only where the schema does', async () => {
    const { model, inRow } = open(new Thing({ threshold: 5 }));
    await enter(inRow('threshold')[1], '');
    expect(model.threshold).toBe(null);
  });

  it('makes a transparent colour opaque when one is picked', async () => {
    const { model, inRow } = open(new View());
    await userEvent.fill(inRow('backgroundColor')[0], '#336699');
    expect(model.backgroundColor).toBe('#336699');
  });
});

describe('the colormap picker', () => {
  it('selects by name, reverses, and shows the gradient', async () => {
    const { model, inRow } = open(newImage());
    const [select, reverse] = inRow('cmap', 'select, button');
    await press(select, 'red');
    await press(reverse, ' ');
    expect([model.cmap, select.value, reverse.ariaPressed]).toEqual(['red_r', 'red', 'true']);
    expect(inRow('cmap', '.mv-swatch')[0].style.backgroundImage).toContain('rgb(255, 0, 0), rgb(0, 0, 0)');
  });

  it('has a gallery, which holds names that were registered later', async () => {
    const { model, inRow, one } = open(newImage());
    registerColormap('ice', ['black', 'steelblue']);
    await press(one('[aria-expanded]'), '{Enter}');
    await press(inRow('cmap', '[title=ice]')[0], '{Enter}{Escape}');
    expect([model.cmap, inRow('cmap')[0].value]).toEqual(['ice', 'ice']);
    expect(document.activeElement.ariaExpanded).toBe('false');
  });

  it('shows a list of colours as custom', async () => {
    const { model, inRow } = open(newImage({ cmap: ['red', 'blue'] }));
    expect(inRow('cmap')[0].value).toMatch(/custom/);
    await press(inRow('cmap', 'button')[0], ' ');
    expect(model.cmap).toEqual(['blue', 'red']);
  });
});
