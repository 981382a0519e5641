// Workers and Node have no DOMParser.
import { corrupt } from '../../file-errors.ts';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const skipped = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
] as const;

const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The root element. Only the predefined entities are replaced, so that a document cannot expand. */
export function parseXml(xml: string): XmlElement {
  const open: XmlElement[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(xml);
    if (match) at = pattern.lastIndex;
    return match;
  };
  for (let start = xml.indexOf('<'); start >= 0; start = xml.indexOf('<', at)) {
    const parent = open.at(-1);
    if (parent && parent.children.length === 0) parent.text += replaceEntities(xml.slice(at, start));
    at = start;
    const closer = skipped.find(([opener]) => xml.startsWith(opener, start))?.[1];
    if (closer) {
      at = xml.indexOf(closer, start);
      if (at < 0) break;
      at += closer.length;
      continue;
    }
    const [, closes, name] = take(/<(\/?)(?:[\w.-]+:)?([^\s<>/]+)/y) ?? [];
    const attributes = new Map<string, string>();
    for (;;) {
      const match = take(/\s*([^\s<>=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y);
      if (!match) break;
      attributes.set(match[1]!, replaceEntities(match[2] ?? match[3]!));
    }
    const end = take(/\s*(\/?)>/y);
    if (!name || !end || (closes && parent?.name !== name)) break;
    if (!closes) {
      const element = { name, attributes, children: [], text: '' };
      parent?.children.push(element);
      open.push(element);
    }
    const finished = closes || end[1] ? open.pop() : undefined;
    if (finished && open.length === 0) return finished;
  }
  throw corrupt('its OME-XML is malformed or incomplete');
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

function replaceEntities(text: string): string {
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, code) => {
    if (name) return entities[name]!;
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}
