import { MicrovisError } from '@microvis/core';
import { STYLES } from './styles.ts';

/** Controls that are bound to a model. */
export interface Controller {
  /** Put this on the page. */
  readonly element: HTMLElement;
  /** Stops following the model, and takes the element off the page. */
  dispose(): void;
}

const TAG = 'microvis-controls';

/** A style sheet can be adopted only in the document that it was made for. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

// Unlike a <style>, an adopted sheet needs no exception in a Content Security Policy.
function adoptStyles(panel: HTMLElement): void {
  const { ownerDocument } = panel;
  if (!panel.isConnected || !ownerDocument.defaultView) return;
  let sheet = sheets.get(ownerDocument);
  if (!sheet) {
    sheet = new ownerDocument.defaultView.CSSStyleSheet();
    sheet.replaceSync(STYLES);
    sheets.set(ownerDocument, sheet);
  }
  const root = panel.getRootNode() as Document | ShadowRoot;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** An empty panel. It is a custom element only to learn which document or shadow root needs its styles. */
export function makePanel(label: string): HTMLElement {
  if (typeof customElements === 'undefined') {
    throw new MicrovisError('unsupported', 'Controls need a page, and there is no DOM here.');
  }
  if (!customElements.get(TAG)) {
    class Panel extends HTMLElement {
      connectedCallback(): void {
        adoptStyles(this);
      }
    }
    customElements.define(TAG, Panel);
  }
  return Object.assign(document.createElement(TAG), { role: 'group', ariaLabel: label });
}
