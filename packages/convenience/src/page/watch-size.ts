/** Calls `changed` when `element` changes size or the pixel ratio changes, until `signal` aborts. */
export function watchSize(element: Element, changed: () => void, signal: AbortSignal): void {
  const observer = new ResizeObserver(changed);
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());

  // A query can only ask about one ratio, so each change needs a new one.
  const watchRatio = (): void => {
    const onChange = (): void => {
      watchRatio();
      changed();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
      once: true,
      signal,
    });
  };
  watchRatio();
}
