export { type ImreadOptions, imread } from './imread.ts';
export type { FileSource } from './source/open-source.ts';
