import { type Controller, makeController, makeDimsController } from '@microvis/controller';
import type { Canvas, Change, Node, View } from '@microvis/core';
import type { PageStage } from './page/page-stage.ts';
import { styled } from './page/styled.ts';

/** Puts a panel beside the picture and sliders under it, until `closed` aborts. */
export function addControls(canvas: Canvas, view: View, stage: PageStage, closed: AbortSignal): void {
  if (closed.aborted) return;
  const engine = makeController(canvas, { include: ['backend'] });
  const list = styled({});
  const panel = styled({}, list, engine.element);
  let controllers: Controller[] = [];
  const disposeList = (): void => {
    for (const controller of controllers) controller.dispose();
  };
  const fillList = (): void => {
    disposeList();
    const nodes = view.scene.children;
    controllers = nodes.map((node) => makeController(node, { exclude: ['name', 'order', 'interactive'] }));
    list.replaceChildren(
      ...controllers.map(({ element }, i) =>
        nodes.length > 1 ? folded(nodes[i]!, element, i === 0) : element,
      ),
    );
  };
  fillList();
  stage.layout.aside.append(panel);
  // Where there are several views, each has its own axes on purpose.
  const sliders = makeDimsController(view.dims, { hasSwitch: canvas.views.length === 1 });
  stage.layout.column.append(sliders.element);

  const follow = ({ source, field }: Change): void => {
    if (field === 'scene' || (field === 'children' && source === view.scene)) fillList();
  };
  view.events.on('change', follow);
  closed.addEventListener('abort', () => {
    view.events.off('change', follow);
    disposeList();
    engine.dispose();
    sliders.dispose();
    panel.remove();
  });
}

function folded(node: Node, content: Element, open: boolean): HTMLDetailsElement {
  const title = document.createElement('summary');
  title.textContent = node.name || node.typeName;
  Object.assign(title.style, {
    font: '600 12px system-ui, sans-serif',
    padding: '6px 8px',
    marginBottom: '2px',
    background: '#8882',
    cursor: 'pointer',
  });
  const section = document.createElement('details');
  section.open = open;
  section.append(title, content);
  return section;
}
