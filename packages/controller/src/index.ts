export { makeDimsController } from './dims/make-dims-controller.ts';
export { type ControllerOptions, makeController } from './make-controller.ts';
export type { Controller } from './panel/panel.ts';
