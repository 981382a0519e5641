import { type Canvas, configure } from 'microvis';

// A program starts with a comment of a title and a summary, draws in #stage, and exports its canvases.
const programs = import.meta.glob<Canvas | Canvas[]>('../programs/*.ts', { import: 'default' });
const sources = import.meta.glob<string>('../programs/*.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const examples = Object.entries(sources).map(([path, source]) => {
  const [, title = '', summary = '', code = ''] = /^\/\/ (.*)\n\/\/ (.*)\n+([\s\S]*)/.exec(source) ?? [];
  return { path, name: path.replace(/^.*\/\d+-|\.ts$/g, ''), title, summary, code };
});

const query = new URLSearchParams(location.search);
const shown = examples.find(({ name }) => name === query.get('example')) ?? examples[0]!;
const backend = query.get('backend') === 'babylon' ? 'babylon' : 'three';
const byId = (id: string): HTMLElement => document.getElementById(id)!;

function addLink(list: string, text: string, to: { example: string; backend: string }): void {
  const link = Object.assign(document.createElement('a'), { href: `?${new URLSearchParams(to)}`, text });
  if (to.example === shown.name && to.backend === backend) link.ariaCurrent = 'page';
  byId(list).appendChild(document.createElement('li')).append(link);
}

for (const { name, title } of examples) addLink('programs', title, { example: name, backend });
addLink('engines', 'three.js', { example: shown.name, backend: 'three' });
addLink('engines', 'Babylon.js', { example: shown.name, backend: 'babylon' });
byId('title').textContent = shown.title;
byId('summary').textContent = shown.summary;
byId('source').textContent = shown.code;

configure({ backend });
const canvases = [await programs[shown.path]!()].flat();
await Promise.all(canvases.map((canvas) => canvas.draw()));
// For the console, and for the tests.
Object.assign(window, { canvases });
