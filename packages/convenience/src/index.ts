export { imshow } from './imshow.ts';
export { install } from './install.ts';
export { orthoshow } from './orthoshow.ts';
export type { ShownCanvas, ShowOptions } from './show.ts';
export { volshow } from './volshow.ts';
