/**
 * Text with optional line breaks, after Wadler's pretty printer. Line breaks are nodes and not characters, so that
 * indenting never reaches into a string that holds one.
 */
export type Doc =
  | string
  | readonly Doc[]
  | { readonly kind: 'line'; readonly flat: string }
  | { readonly kind: 'indent'; readonly content: Doc }
  | { readonly kind: 'group'; readonly content: Doc; readonly broken: boolean };

const WIDTH = 100;

/** A space, or a line break if the enclosing group does not fit on one line. */
export const LINE: Doc = { kind: 'line', flat: ' ' };

/** Nothing, or a line break. */
const SOFT_LINE: Doc = { kind: 'line', flat: '' };

const COMMA: Doc = [',', LINE];

export function indent(...content: Doc[]): Doc {
  return { kind: 'indent', content };
}

/** Takes all its own line breaks, or none. */
export function group(...content: Doc[]): Doc {
  return { kind: 'group', content, broken: false };
}

/** A group that takes its line breaks even if it would fit. */
export function block(...content: Doc[]): Doc {
  return { kind: 'group', content, broken: true };
}

export function join(separator: Doc, items: readonly Doc[]): Doc {
  if (items.length < 2) return items[0] ?? '';
  const parts: Doc[] = [];
  items.forEach((item, index) => (index === 0 ? parts.push(item) : parts.push(separator, item)));
  return parts;
}

export function commas(items: readonly Doc[]): Doc {
  return join(COMMA, items);
}

export function bracketed(content: Doc, open = '(', close = ')'): Doc {
  return group(open, indent(SOFT_LINE, content), SOFT_LINE, close);
}

/** In brackets, one item a line. */
export function stacked(items: readonly Doc[]): Doc {
  return block('(', indent(SOFT_LINE, commas(items)), SOFT_LINE, ')');
}

/** Leaves out the parts that do not apply. */
export function present(...parts: (Doc | false | undefined)[]): Doc[] {
  return parts.filter((part) => part !== false && part !== undefined && part !== '') as Doc[];
}

export function words(...parts: (Doc | false | undefined)[]): Doc {
  return join(' ', present(...parts));
}

const isList = Array.isArray as (doc: Doc) => doc is readonly Doc[];

export function render(doc: Doc): string {
  let text = '';
  let column = 0;
  const write = (part: Doc, depth: number, flat: boolean): void => {
    if (typeof part === 'string') {
      text += part;
      column += part.length;
    } else if (isList(part)) {
      for (let index = 0; index < part.length; index++) write(part[index] ?? '', depth, flat);
    } else if (part.kind === 'indent') {
      write(part.content, depth + 1, flat);
    } else if (part.kind === 'group') {
      write(part.content, depth, flat || (!part.broken && roomAfter(part.content, WIDTH - column) >= 0));
    } else if (flat) {
      write(part.flat, depth, flat);
    } else {
      text += `\n${'  '.repeat(depth)}`;
      column = 2 * depth;
    }
  };
  write(doc, 0, false);
  return text;
}

export function renderFlat(doc: Doc): string {
  if (typeof doc === 'string') return doc;
  if (isList(doc)) return doc.reduce((text: string, part) => text + renderFlat(part), '');
  return doc.kind === 'line' ? doc.flat : renderFlat(doc.content);
}

/** Negative as soon as it is clear that the text does not fit on the line. */
function roomAfter(doc: Doc, room: number): number {
  if (typeof doc === 'string') return room - doc.length;
  if (isList(doc)) {
    for (let index = 0; index < doc.length && room >= 0; index++) room = roomAfter(doc[index] ?? '', room);
    return room;
  }
  if (doc.kind === 'line') return room - doc.flat.length;
  return doc.kind === 'group' && doc.broken ? -1 : roomAfter(doc.content, room);
}
