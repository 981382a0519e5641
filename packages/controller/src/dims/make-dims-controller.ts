import { about, Dims, mismatch } from '@microvis/core';
import { button, element, setChildren } from '../element.ts';
import { type Controller, makePanel } from '../panel/panel.ts';
import { axisSliders, followDims, slidingAxes } from './axis-sliders.ts';

/** The axis that a 2D view would gain in 3D. Channels are not a direction. */
function depthAxis(dims: Dims): string | undefined {
  const axes = slidingAxes(dims).filter((axis) => axis !== 'c');
  return axes.includes('z') ? 'z' : axes.at(-1);
}

/**
 * A strip to put under a picture: a slider for each hidden axis, and a switch between 2D and 3D. With nothing to
 * offer it is empty, and takes no room.
 *
 * @example
 * canvas.element.after(makeDimsController(view.dims).element);
 */
export function makeDimsController(dims: Dims, { hasSwitch = true } = {}): Controller {
  about('makeDimsController', () => {
    if (!(dims instanceof Dims)) throw mismatch(dims, 'the dims of a view');
  });
  const panel = makePanel('Dimensions');
  panel.className = 'mv-strip';
  const sliders = axisSliders(dims);

  // The last two axes stay where they are, so the picture keeps its orientation.
  const flat = button('2D view', '2D', () => {
    if (dims.displayed.length === 3) dims.displayed = dims.displayed.slice(1);
  });
  const deep = button('3D view', '3D', () => {
    const depth = depthAxis(dims);
    if (dims.displayed.length === 2 && depth) dims.displayed = [depth, ...dims.displayed];
  });
  const modes = element('div', { className: 'mv-line mv-switch' }, flat, deep);

  const stop = followDims(dims, () => {
    const is3d = dims.displayed.length === 3;
    flat.ariaPressed = String(!is3d);
    deep.ariaPressed = String(is3d);
    const canSwitch = hasSwitch && (is3d || depthAxis(dims) !== undefined);
    const isEmpty = !canSwitch && slidingAxes(dims).length === 0;
    setChildren(panel, isEmpty ? [] : [sliders.element, ...(canSwitch ? [modes] : [])]);
  });
  return {
    element: panel,
    dispose() {
      stop();
      sliders.dispose();
      panel.replaceChildren();
      panel.remove();
    },
  };
}
