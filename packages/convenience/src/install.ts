import { registerBackend, useStage } from '@microvis/core';
import { PageStage } from './page/page-stage.ts';

/** Tells core of the two backends, and of the page if there is one. Nothing is downloaded until it is needed. */
export function install(): void {
  registerBackend('three', async () => (await import('@microvis/backend-three')).backend);
  registerBackend('babylon', async () => (await import('@microvis/backend-babylon')).backend);
  useStage((canvas, host) => (typeof document === 'undefined' ? undefined : new PageStage(canvas, host)));
}
