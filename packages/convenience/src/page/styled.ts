/** A div with inline styles, which need no style sheet and pass any Content-Security-Policy. */
export function styled(style: Partial<CSSStyleDeclaration>, ...children: Element[]): HTMLDivElement {
  const element = document.createElement('div');
  Object.assign(element.style, style);
  element.append(...children);
  return element;
}

/** A strip of text that lies over the picture. */
export function banner(role: 'alert' | 'status', style: Partial<CSSStyleDeclaration>): HTMLDivElement {
  const element = styled({
    position: 'absolute',
    zIndex: '1',
    padding: '6px 10px',
    font: '13px/1.4 system-ui, sans-serif',
    color: '#fff',
    whiteSpace: 'pre-line',
    overflowWrap: 'anywhere',
    userSelect: 'text',
    ...style,
  });
  element.setAttribute('role', role);
  return element;
}
