import { type Controller, makeController, makeDimsController } from '@microvis/controller';
import type { Canvas, Node, View } from '@microvis/core';
import type { PageStage } from './page/page-stage.ts';
import { styled } from './page/styled.ts';

/** Puts a panel beside the picture and sliders under it, until `closed` aborts. */
export function addControls(canvas: Canvas, view: View, stage: PageStage, closed: AbortSignal): void {
  if (closed.aborted) return;
  const { scene } = view;
  const engine = makeController(canvas, { include: ['backend'] });
  const list = styled({});
  const panel = styled({ flex: 'none', maxHeight: '100%', overflowY: 'auto' }, list, engine.element);
  let controllers: Controller[] = [];
  const disposeList = (): void => {
    for (const controller of controllers) controller.dispose();
  };
  const fillList = (): void => {
    disposeList();
    const nodes = scene.children;
    controllers = nodes.map((node) => makeController(node, { exclude: ['name', 'order', 'interactive'] }));
    list.replaceChildren(
      ...controllers.map(({ element }, i) =>
        nodes.length > 1 ? folded(nodes[i]!, element, i === 0) : element,
      ),
    );
  };
  fillList();
  stage.element.append(panel);
  // Where there are several views, each has its own axes on purpose.
  const sliders = makeDimsController(view.dims, { hasSwitch: canvas.views.length === 1 });
  stage.column.append(sliders.element);

  const changes = ['inserted', 'removed', 'moved'] as const;
  for (const change of changes) scene.events.on(change, fillList);
  closed.addEventListener('abort', () => {
    for (const change of changes) scene.events.off(change, fillList);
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
