export { imread } from './imread.ts';
export type { ImreadOptions } from './options.ts';
export { readNodes } from './read-nodes.ts';
export type { FileSource } from './source/locate.ts';
export { encodeImage, type ImageFormat } from './write/index.ts';
