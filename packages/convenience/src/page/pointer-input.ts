import { type Input, type Modifiers, type Pair, POINTER_EVENTS, type PointerInput } from '@microvis/core';

/** CSS px for one unit of `WheelEvent.deltaY`, by `deltaMode`: pixels, lines and pages. */
const WHEEL_UNITS = [1, 33, 400];

const DOUBLE_TAP = { ms: 350, px: 24 };

export const modifiersOf = ({ shiftKey, ctrlKey, altKey, metaKey }: Modifiers): Modifiers => ({
  shiftKey,
  ctrlKey,
  altKey,
  metaKey,
});

/** Passes on what mice, pens and fingers do on `element`, until `signal` aborts. */
export function listenToPointers(
  element: HTMLElement,
  handle: (input: Input) => boolean,
  signal: AbortSignal,
): void {
  const pointOf = ({ clientX, clientY }: MouseEvent): Pair => {
    const { left, top, width, height } = element.getBoundingClientRect();
    // A CSS transform may have scaled the element.
    const unscale = (laidOut: number, seen: number): number =>
      Math.abs(laidOut - seen) < 1 ? 1 : laidOut / seen;
    return [
      (clientX - left) * unscale(element.offsetWidth, width),
      (clientY - top) * unscale(element.offsetHeight, height),
    ];
  };
  const inputOf = (type: PointerInput['type'], event: MouseEvent & Partial<PointerEvent>): PointerInput => {
    const { pointerId = 0, pointerType = 'mouse', button, buttons } = event;
    return { type, point: pointOf(event), pointerId, pointerType, button, buttons, ...modifiersOf(event) };
  };

  const isDoubleTap = doubleTapDetector();
  let lastPointerType = 'mouse';
  let isSecondaryTaken = false;
  for (const type of POINTER_EVENTS) {
    const listener = (event: MouseEvent): void => {
      // Browsers differ on whether two taps are a double click, so taps are counted here.
      if (type === 'dblclick' && lastPointerType === 'touch') return;
      const input = inputOf(type, event);
      const isTaken = handle(input);
      if (type === 'pointerdown') {
        lastPointerType = input.pointerType;
        isSecondaryTaken = isTaken && input.button === 2;
        // An event made by a script has no pointer to capture.
        if (event.isTrusted) element.setPointerCapture(input.pointerId);
      }
      if (isDoubleTap(input, event.timeStamp)) handle(inputOf('dblclick', event));
    };
    element.addEventListener(type, listener, { signal });
  }

  const onWheel = (event: WheelEvent): void => {
    const unit = WHEEL_UNITS[event.deltaMode] ?? 1;
    const delta: Pair = [event.deltaX * unit, event.deltaY * unit];
    if (handle({ type: 'wheel', point: pointOf(event), delta, ...modifiersOf(event) }))
      event.preventDefault();
  };
  element.addEventListener('wheel', onWheel, { signal, passive: false });
  element.addEventListener('contextmenu', (event) => isSecondaryTaken && event.preventDefault(), { signal });
}

function doubleTapDetector(): (input: PointerInput, time: number) => boolean {
  type Touch = { point: Pair; time: number; pointerId: number };
  const isNear = (a: Touch | undefined, b: Touch): boolean =>
    !!a &&
    b.time - a.time < DOUBLE_TAP.ms &&
    Math.hypot(a.point[0] - b.point[0], a.point[1] - b.point[1]) < DOUBLE_TAP.px;
  let down: Touch | undefined;
  let lastTap: Touch | undefined;
  return ({ type, point, pointerId, pointerType }, time) => {
    if (pointerType !== 'touch') return false;
    const now = { point, time, pointerId };
    if (type === 'pointerdown') down = now;
    if (type !== 'pointerup') return false;
    const isTap = down?.pointerId === pointerId && isNear(down, now);
    const isSecond = isTap && isNear(lastTap, now);
    lastTap = isTap && !isSecond ? now : undefined;
    return isSecond;
  };
}
