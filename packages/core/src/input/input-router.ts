import type { Canvas } from '../canvas/canvas.ts';
import type { Input } from './input.ts';
import { KeyRouter } from './key-router.ts';
import { PointerRouter } from './pointer-router.ts';

/** The function that takes all the input of a canvas. Keys go to the view that was last pointed at. */
export function routeInput(canvas: Canvas): (input: Input) => boolean {
  const pointers = new PointerRouter(canvas);
  const keys = new KeyRouter(canvas);
  return (input) => {
    if ('point' in input) return pointers.handle(input);
    if (input.type === 'blur') {
      keys.releaseAll();
      return false;
    }
    const visible = canvas.views.filter((view) => view.visible);
    const view = visible.find((candidate) => candidate === pointers.active) ?? visible[0];
    return view !== undefined && keys.handle(input, view);
  };
}
