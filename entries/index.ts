import { install } from '@microvis/convenience';

export { imshow, type ShownCanvas, type ShowOptions } from '@microvis/convenience';
export * from './controller.ts';
export * from './core.ts';
export * from './io.ts';

install();
