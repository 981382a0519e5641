import { readFile } from 'node:fs/promises';

/** Drops comments and indentation. Every line stays, so that a compiler's error still points into the source. */
export function stripGlsl(source) {
  return source
    .replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/[^\n]+/g, ' '))
    .split('\n')
    .map((line) => line.trim())
    .join('\n');
}

/** A Vite plugin that answers `./x.frag?raw` with stripped GLSL, which no minifier would do for the user. */
export const glslPlugin = {
  name: 'strip-glsl',
  enforce: 'pre',
  async load(id) {
    if (!/\.(vert|frag|glsl)\?raw$/.test(id)) return;
    const source = await readFile(id.replace('?raw', ''), 'utf8');
    return { code: `export default ${JSON.stringify(stripGlsl(source))};`, moduleType: 'js' };
  },
};
