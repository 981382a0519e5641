import { MicrovisError } from '@microvis/core';
import { expect } from 'vitest';
import { imread } from '../src/index.ts';

export async function expectFailure(reading, code, message = '') {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MicrovisError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
}

/** Cuts the file short at each of `lengths`; by default, at every length. */
export async function expectTruncationsFail(file, lengths = file.keys()) {
  for (const length of lengths) {
    await expectFailure(imread(file.subarray(0, length)), 'corrupt-file', length ? /truncated/ : /empty/);
  }
}

/** Changes each byte in turn. The file must then be refused, or still give the same array. */
export async function expectDamageNoticed(file) {
  const { data, shape } = await imread(file);
  for (const at of file.keys()) {
    const damaged = Uint8Array.from(file);
    damaged[at] ^= 1 << (at % 8);
    const result = await imread(damaged).catch((thrown) => thrown);
    if (result instanceof MicrovisError) continue;
    expect({ at, data: result.data, shape: result.shape }).toEqual({ at, data, shape });
  }
}
