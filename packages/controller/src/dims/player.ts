import type { Dims } from '@microvis/core';

/** Steps through one axis on a timer. */
export class Player {
  loop = true;
  readonly #dims: Dims;
  readonly #axis: string;
  readonly #onToggle: () => void;
  #rate = 10;
  #timer?: ReturnType<typeof setInterval>;

  /** `onToggle` is called when it starts or stops. */
  constructor(dims: Dims, axis: string, onToggle: () => void) {
    this.#dims = dims;
    this.#axis = axis;
    this.#onToggle = onToggle;
  }

  get isPlaying(): boolean {
    return this.#timer !== undefined;
  }

  /** Frames a second. */
  get rate(): number {
    return this.#rate;
  }

  set rate(rate: number) {
    this.#rate = rate;
    if (this.isPlaying) this.#run();
  }

  play(): void {
    this.#run();
    if (!this.loop && this.#nextStep() === 0) this.#dims.setStep(this.#axis, 0);
    this.#onToggle();
  }

  pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#onToggle();
  }

  #run(): void {
    clearInterval(this.#timer);
    this.#timer = setInterval(() => this.#advance(), 1000 / this.#rate);
  }

  #nextStep(): number {
    return (this.#dims.getStep(this.#axis) + 1) % this.#dims.range(this.#axis).count;
  }

  #advance(): void {
    // Reading the axes settles the dims, which may be the first news that this one has gone.
    if (!this.#dims.axes.includes(this.#axis) || !this.isPlaying) return;
    // A step would cancel the plane that is on its way, and a slow source would never show one.
    if (this.#dims.context?.isLoading()) return;
    const step = this.#nextStep();
    const isLast = step === this.#dims.range(this.#axis).count - 1;
    if (!this.loop && (isLast || step === 0)) this.pause();
    if (this.loop || step > 0) this.#dims.setStep(this.#axis, step);
  }
}
