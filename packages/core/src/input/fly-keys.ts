import { look, travel } from '../camera/moves.ts';
import type { Stage } from '../canvas/stage.ts';
import type { View } from '../view/view.ts';
import type { KeyInput } from './input.ts';

type Thrust = 'right' | 'down' | 'forward' | 'turn' | 'nod' | 'roll';

/** By the place of the key, so that WASD is under the same fingers on every layout. */
const KEYS: Record<string, [Thrust, number]> = {
  KeyW: ['forward', 1],
  ArrowUp: ['forward', 1],
  KeyS: ['forward', -1],
  ArrowDown: ['forward', -1],
  KeyD: ['right', 1],
  ArrowRight: ['right', 1],
  KeyA: ['right', -1],
  ArrowLeft: ['right', -1],
  KeyC: ['down', 1],
  KeyF: ['down', -1],
  KeyL: ['turn', 1],
  KeyJ: ['turn', -1],
  KeyK: ['nod', 1],
  KeyI: ['nod', -1],
  KeyQ: ['roll', 1],
  KeyE: ['roll', -1],
};

const VIEW_HEIGHTS_PER_SECOND = 0.6;
const DEGREES_PER_SECOND = 60;
/** The shortest tap still moves this long, and a stalled frame no longer than that. */
const [TAP, LONGEST_STEP] = [1 / 60, 0.1];

/** Moves a fly camera for as long as its keys are held. */
export class FlyKeys {
  readonly #stage: () => Stage;
  readonly #held = new Set<string>();
  #cancelFrame?: () => void;

  constructor(stage: () => Stage) {
    this.#stage = stage;
  }

  /** Returns whether the key is one of the camera's. */
  press({ code, ctrlKey, altKey, metaKey }: KeyInput, view: View): boolean {
    if (!isFlying(view) || ctrlKey || altKey || metaKey) return false;
    if (code === 'Space') this.stop();
    if (!(code in KEYS)) return code === 'Space';
    if (this.#held.has(code)) return true;
    this.#held.add(code);
    this.#cancelFrame?.();
    this.#fly(view, TAP);
    return true;
  }

  release(code: string): void {
    this.#held.delete(code);
    if (this.#held.size === 0) this.stop();
  }

  stop(): void {
    this.#held.clear();
    this.#cancelFrame?.();
  }

  #fly(view: View, seconds: number): void {
    const net = (thrust: Thrust): number =>
      [...this.#held].reduce((sum, code) => sum + (KEYS[code]![0] === thrust ? KEYS[code]![1] : 0), 0) *
      seconds;
    const px = VIEW_HEIGHTS_PER_SECOND * view.contentSize[1];
    const degrees = (thrust: Thrust): number => net(thrust) * DEGREES_PER_SECOND;
    view.camera.set(travel(view.stance, [net('right') * px, net('down') * px, net('forward') * px]));
    view.camera.set({
      ...look(view.stance, [degrees('turn'), degrees('nod')]),
      roll: view.camera.roll + degrees('roll'),
    });
    const then = performance.now();
    this.#cancelFrame = this.#stage().requestFrame(() => {
      if (isFlying(view)) this.#fly(view, Math.min(LONGEST_STEP, (performance.now() - then) / 1000));
    });
  }
}

function isFlying({ camera, dims }: View): boolean {
  return camera.type === 'fly' && camera.interactive && dims.displayed.length === 3;
}
