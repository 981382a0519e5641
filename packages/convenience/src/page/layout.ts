import { DEFAULT_SCREEN } from '@microvis/core';
import { styled } from './styled.ts';

/** In CSS px, or undefined along a side that follows the container. */
export interface Sizing {
  readonly width?: number;
  readonly height?: number;
}

/** Below this width, a panel goes under the picture and not beside it. */
const NARROW = 560;

/** The boxes of a canvas: the picture, what lies under it, and what lies beside it. */
export class Layout {
  /** What the user looks at and touches. The backend's element fills it. */
  readonly picture = styled({
    position: 'relative',
    overflow: 'hidden',
    minHeight: '0',
    userSelect: 'none',
    outlineOffset: '-2px',
  });
  readonly column = styled(
    { display: 'flex', flexDirection: 'column', minWidth: '0', minHeight: '0' },
    this.picture,
  );
  readonly aside = styled({ flex: 'none', overflowY: 'auto' });
  readonly #frame = styled({ display: 'flex', inset: '0' }, this.column, this.aside);
  readonly element = styled({ position: 'relative', minWidth: '0', minHeight: '0' }, this.#frame);
  #sizing: Sizing = {};

  apply(sizing: Sizing, isVisible: boolean): void {
    this.#sizing = sizing;
    const [width, height] = [sizing.width, sizing.height].map((side) =>
      side === undefined ? '' : `${side}px`,
    );
    Object.assign(this.element.style, {
      display: isVisible ? 'block' : 'none',
      width: width && height ? 'fit-content' : '100%',
      height: height ? '' : '100%',
      // What is inside must not push on a container that it follows.
      contain: height ? (width ? '' : 'inline-size') : 'size',
    });
    Object.assign(this.#frame.style, {
      position: height ? '' : 'absolute',
      flexWrap: height ? 'wrap' : '',
      flexDirection: '',
    });
    Object.assign(this.column.style, { flex: width ? 'none' : '1 1 240px', width });
    Object.assign(this.picture.style, { flex: height ? 'none' : '1 1 0', height });
    this.aside.style.maxHeight = height ? '' : '100%';
  }

  /** Forgets the size that it took for a container that had none. */
  reset(): void {
    Object.assign(this.element.style, { containIntrinsicWidth: '', containIntrinsicHeight: '' });
  }

  /** The size of the picture in CSS px, or undefined along a side that cannot be known while it is out of sight. */
  measure(): Sizing {
    const { width, height } = this.#sizing;
    if (width !== undefined && height !== undefined) return this.#sizing;
    const { element, picture } = this;
    const { style } = element;
    if (style.display === 'none') return this.#sizing;
    // A container that takes its size from its content would otherwise have none.
    if (element.getClientRects().length > 0) {
      if (element.offsetWidth === 0) style.containIntrinsicWidth = `${DEFAULT_SCREEN.width}px`;
      if (element.offsetHeight === 0) style.containIntrinsicHeight = `${DEFAULT_SCREEN.height}px`;
    }
    const direction =
      width === undefined && height === undefined && element.offsetWidth < NARROW ? 'column' : '';
    if (this.#frame.style.flexDirection !== direction) {
      this.#frame.style.flexDirection = direction;
      this.aside.style.maxHeight = direction ? '35%' : '100%';
    }
    return { width: width ?? picture.offsetWidth, height: height ?? picture.offsetHeight };
  }
}
