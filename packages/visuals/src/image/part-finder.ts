import { claimBudget, LazyArray, loadStreaming, type Slice, type Stream } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import { Lazy } from '../lazy.ts';
import type { Frame } from '../node/frame.ts';
import type { Look, Part } from './look.ts';

const streaming = new Lazy('lazy data', loadStreaming);

/** Finds the part of an image's data to draw: all of its slice, or what has been read of a lazy one. */
export class PartFinder {
  readonly #device: Device;
  #stream?: Stream;

  constructor(device: Device) {
    this.#device = device;
  }

  /** Said before any node is drawn, so that each knows its share of the budgets from the start. */
  expect(isLazy: boolean): void {
    claimBudget(this, isLazy);
    if (isLazy) return;
    this.#stream?.dispose();
    this.#stream = undefined;
  }

  find(frame: Frame, slice: Slice, { grid, interpolation }: Look): Part | undefined {
    const { data } = grid;
    if (!(data instanceof LazyArray)) return { grid, slice, whole: slice };
    const module = streaming.get(frame);
    if (!module) return undefined;
    if (!this.#stream?.serves(data)) {
      this.#stream?.dispose();
      this.#stream = new module.Stream(data);
    }
    const limits = { ...this.#device.limits, isInterpolated: interpolation !== 'nearest' };
    const { held, detail, loading, failure, notice } = this.#stream.update(
      frame,
      slice,
      grid.axes,
      limits,
      frame.requestFrame,
    );
    if (loading) frame.expect(loading);
    if (notice) frame.notify(notice);
    if (failure) frame.fail(failure);
    if (!held) return undefined;
    // A plane is often incomplete, and must not be compiled again each time. In a volume the check costs more.
    const coverage = held.isWhole && slice.kind !== 'plane' ? undefined : held.coverage;
    return { grid: held.grid, slice: held.slice, whole: slice, coverage, detail };
  }

  pause(): void {
    this.#stream?.pause();
  }
}
