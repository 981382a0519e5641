import { Camera } from '@microvis/core';
import { expect, it } from 'vitest';
import { makeController } from './index.ts';

it('imports without a DOM, and says what is missing when it is used', () => {
  expect(() => makeController(new Camera())).toThrow(expect.objectContaining({ code: 'unsupported' }));
});
