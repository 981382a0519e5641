import { expect, it } from 'vitest';
import { Node } from '../index.ts';

function family(letters) {
  const parent = new Node();
  for (const name of letters) parent.add(new Node({ name }));
  const heard = [];
  for (const event of ['inserted', 'removed', 'moved']) {
    parent.events.on(event, (node, ...indices) => heard.push([event, node.name, ...indices]));
  }
  return { parent, heard, names: () => parent.children.map(({ name }) => name).join('') };
}

it('inserts, removes and moves, counting the destination before the move', () => {
  const { parent, heard, names } = family('abc');
  parent.insert(1, new Node({ name: 'd' }));
  parent.move(0, 3);
  expect(names()).toBe('dbac');
  parent.move(3, 0);
  parent.move(0, 1);
  expect(parent.remove(1).parent).toBeNull();
  parent.add(parent.children[0]);
  expect(names()).toBe('bac');
  expect(heard).toEqual([
    ['inserted', 'd', 1],
    ['moved', 'a', 2, 0],
    ['moved', 'c', 0, 3],
    ['removed', 'd', 1],
    ['moved', 'c', 2, 0],
  ]);
});

it('takes a node from its first parent', () => {
  const [first, second] = [family('a'), family('b')];
  const [node] = first.parent.children;
  first.parent.events.on('removed', () => first.heard.push(node.parent === second.parent));
  second.parent.add(node);
  expect([first.names(), second.names()]).toEqual(['', 'ba']);
  expect(first.heard).toEqual([['removed', 'a', 0], true]);
});

it('refuses a cycle, a stranger and a bad index, and changes nothing', () => {
  const { parent, heard, names } = family('ab');
  const [child] = parent.children;
  expect(() => child.add(parent)).toThrow(expect.objectContaining({ code: 'invalid-tree' }));
  expect(() => child.add(child)).toThrow('inside itself');
  expect(() => parent.remove(new Node())).toThrow('one of its children');
  expect(() => new Node().insert(1, child)).toThrow('an index from 0 to 0');
  expect(() => parent.add({})).toThrow('a Node');
  expect(() => parent.children.push(child)).toThrow(TypeError);
  expect([names(), heard]).toEqual(['ab', []]);
});
