import { install } from '@microvis/convenience';

export { imshow, orthoshow, type ShownCanvas, type ShowOptions, volshow } from '@microvis/convenience';
export * from './controller.ts';
export * from './core.ts';
export * from './io.ts';

install();
