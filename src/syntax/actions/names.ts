import type { Span } from '../../base/source.ts';
import { LONGEST_NAME } from '../limits.ts';
import type { Hint, Identifier, Literal, Name, Option, StringValue } from '../tree/index.ts';
import { unescapeUnicode } from './literals.ts';
import { type Actions, type Match, type Maybe, NONE, prepend, refuseSyntax } from './match.ts';

const [BACK_QUOTE, DOUBLE_QUOTE] = [96, 34];

function identifier({ start, end }: Span, written: string, escape?: StringValue): Identifier {
  const last = written.charCodeAt(written.length - 1);
  let text = written;
  if (last === BACK_QUOTE) text = written.slice(1, -1);
  if (last === BACK_QUOTE && text.includes('`')) text = text.replaceAll('``', '`');
  if (last === DOUBLE_QUOTE)
    text = unescapeUnicode(written.slice('U&"'.length, -1).replaceAll('""', '"'), escape, { start, end });
  else if (escape) refuseSyntax(escape, 'UESCAPE belongs to names of the form U&"…"');
  if (text.length > LONGEST_NAME) {
    refuseSyntax({ start, end }, `this name has ${text.length} characters, and Flink takes ${LONGEST_NAME} at most`);
  }
  return { start, end, text, quoted: last === BACK_QUOTE || last === DOUBLE_QUOTE };
}

export function nameOf(only: Identifier): Name {
  const parts = [only];
  return { start: only.start, end: only.end, parts };
}

/** The first token of a match, as a name, though it is a keyword. */
export function leadingName({ tokens, from }: Match): Name {
  const { start, end } = tokens.span(from);
  return nameOf({ start, end, text: tokens.text(from), quoted: false });
}

function option({ start, end }: Match, key: StringValue, value: StringValue): Option {
  return { start, end, key, value };
}

export const nameActions = {
  List: prepend,
  Identifier: identifier,
  AnyWord: (match, written: string): string => identifier(match, written).text.toUpperCase(),
  Name: (match, first: Identifier, rest: Identifier[]): Name => ({
    start: match.start,
    end: match.end,
    parts: prepend(match, first, rest),
  }),
  SimpleName: (_, only: Identifier): Name => nameOf(only),
  IdentifierOrList: (_, names: Identifier | Identifier[]): Identifier[] => (Array.isArray(names) ? names : [names]),

  Options: (_, options: Maybe<Option[]>): readonly Option[] => options ?? NONE,
  Option: option,
  BareOption: option,

  Hint_options: ({ start, end }, name: Identifier, options: Option[]): Hint => ({
    start,
    end,
    name,
    options,
    args: NONE,
  }),
  Hint_arguments: ({ start, end }, name: Identifier, args: Maybe<StringValue[] | string>): Hint => ({
    start,
    end,
    name,
    options: NONE,
    args: Array.isArray(args) ? args : NONE,
  }),
  HintOption: option,
  HintWord: ({ start, end }, { text }: Identifier): StringValue => ({ start, end, value: text }),
  HintLiteral: ({ start, end }, { value }: StringValue | Literal): StringValue => ({ start, end, value }),
} satisfies Actions;
