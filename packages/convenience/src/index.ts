export { imshow } from './imshow.ts';
export { install } from './install.ts';
export type { ShownCanvas, ShowOptions } from './show.ts';
