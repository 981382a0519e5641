// All that reading a lazy array takes. It is a download of its own, fetched by `loadStreaming`.
export { forget, peek, readRegion } from './peek.ts';
export { Stream } from './stream.ts';
