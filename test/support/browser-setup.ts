import { afterEach, beforeEach, expect, vi } from 'vitest';

// WebGL and the engines report trouble on the console, so anything written there fails the test.
let complaints = [];
beforeEach(() => {
  complaints = [];
  for (const level of ['error', 'warn']) {
    vi.spyOn(console, level).mockImplementation((...words) => complaints.push(words.join(' ')));
  }
});
afterEach(() => {
  vi.restoreAllMocks();
  expect(complaints).toEqual([]);
});
