import type { Backend } from '@microvis/core';
import { CanvasVisual } from './canvas/canvas-visual.ts';
import { ViewVisual } from './canvas/view-visual.ts';
import { Device } from './engine/device.ts';
import type { EngineFactory } from './engine/engine.ts';
import { visuals } from './node/visual-table.ts';

/**
 * A backend that draws every type of node with the given WebGL2 engine.
 *
 * @example
 * registerBackend('mine', () => createBackend((gl) => new MyEngine(gl)));
 */
export function createBackend(createEngine: EngineFactory): Backend {
  let device: Device | undefined;
  const backend: Backend<CanvasVisual, ViewVisual> = {
    createCanvas(_, host) {
      if (!device?.checkAlive()) device = new Device(createEngine);
      return new CanvasVisual(device, host);
    },
    createView: (view, canvas) => new ViewVisual(view, canvas.device),
    async loadNodeFactory(typeName) {
      const Visual = await visuals.get(typeName)?.();
      return Visual && ((_, view) => new Visual(view));
    },
  };
  // Core hands back only the adaptors that this backend made, so their types need not be public.
  return backend as unknown as Backend;
}
