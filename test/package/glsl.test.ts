import { expect, it } from 'vitest';
import { stripGlsl } from '../../scripts/build/glsl.js';

it('strips comments and indentation from GLSL, and keeps its line numbers', () => {
  const source = [
    '// a /* b',
    '#define A 1 // c',
    '/* d',
    '   e // */ void main() {',
    '  float/**/x = 4.0 / 2.0;',
    '}',
  ];
  expect(stripGlsl(source.join('\n')).split('\n')).toEqual([
    '',
    '#define A 1',
    '',
    'void main() {',
    'float x = 4.0 / 2.0;',
    '}',
  ]);
});
