export type { Engine } from '@microvis/visuals';
export { createBackend } from '@microvis/visuals';
