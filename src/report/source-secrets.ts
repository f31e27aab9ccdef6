/**
 * Keeps secrets out of quoted source. It reads text, not the tree, and is lax about quotes: the lines that get quoted
 * are the ones with mistakes in them.
 */
import type { SourceFile, Span } from '../base/source.ts';
import type { Diagnostic } from '../lint/diagnostic.ts';
import { hideSecrets, hideSecretsInText } from '../print/secrets.ts';

const HIDDEN = '******';

const KEY = String.raw`(?<![\w.-])(?<key>[\w.-]+)`;
const QUOTED_VALUE = String.raw`(?<=')[^']*(?:''[^']*)*|(?<=")[^"\r\n]*|(?<=[‘“])[^’”\r\n]*`;
const OPTIONS = [
  // 'key' = 'value', in any quotes, and also without the equals sign
  new RegExp(String.raw`${KEY}(?:['"\x60’”]\s*[=:＝>]{1,2}\s*|\s*=\s*|'\s+)['"‘“](?<value>${QUOTED_VALUE})`, 'g'),
  // 'key' = value
  new RegExp(String.raw`${KEY}'\s*=\s*(?<value>[^\s'"‘“,;)=>][^\s,;)]*)`, 'g'),
  // SET key = value;
  new RegExp(String.raw`\bSET\s+${KEY}\s*=\s*(?<value>[^\s'"‘“;][^;\r\n]*)`, 'gi'),
];

/** Only there does `token=x` tell a secret: in code it is a comparison. */
const COMMENT_OR_STRING = /(?:--|\/[*/]).*|'[^']*'?/g;

const secretsByFile = new WeakMap<SourceFile, readonly Span[]>();

/** A part of a file, with asterisks for each secret that reaches into it. */
export function maskedSlice(source: SourceFile, start: number, end: number): string {
  let masked = '';
  let offset = start;
  for (const secret of secretsWithin(source, { start, end })) {
    masked += source.text.slice(offset, secret.start) + HIDDEN;
    offset = Math.max(offset, secret.end);
  }
  masked += source.text.slice(offset, end);
  // Each form of a secret in free text has one of these signs.
  return /[=:]/.test(masked) ? masked.replace(COMMENT_OR_STRING, hideSecretsInText) : masked;
}

/** A finding that stands on a secret may cite it, as a syntax error cites its token. */
export function withoutCitedSecrets(diagnostic: Diagnostic): Diagnostic {
  const { location, message, label, help, fix } = diagnostic;
  const secrets = secretsWithin(location.source, location).map(({ start, end }) =>
    location.source.text.slice(start, end),
  );
  if (secrets.length === 0) return diagnostic;
  // Only within quotes: a password may well be a word of the message, such as "password".
  const cited = new RegExp(`(?<=['"\`‘“])(?:${secrets.map(escapeRegExp).join('|')})(?=['"\`’”])`, 'g');
  const hide = (text: string): string => hideSecretsInText(text.replace(cited, HIDDEN));
  return {
    ...diagnostic,
    message: hide(message),
    label: label && hide(label),
    help: help && hide(help),
    fix: fix?.edits.some(({ text }) => hide(text) !== text) ? undefined : fix,
  };
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function secretsWithin(source: SourceFile, { start, end }: Span): Span[] {
  let secrets = secretsByFile.get(source);
  if (!secrets) secretsByFile.set(source, (secrets = findSecrets(source.text)));
  return secrets.filter((secret) => secret.start < end && secret.end > start);
}

function findSecrets(text: string): Span[] {
  const secrets: Span[] = [];
  for (const pattern of OPTIONS) {
    for (let match; (match = pattern.exec(text));) {
      const { 0: option, index, groups: { key = '', value = '' } = {} } = match;
      const hidden = hideSecrets(key, value);
      if (hidden !== value) secrets.push(difference(value, hidden, index + option.length - value.length));
    }
  }
  return secrets.sort((a, b) => a.start - b.start);
}

/** The part of a value that hiding it changed, as a span of the file in which the value stands at `offset`. */
function difference(value: string, hidden: string, offset: number): Span {
  let [before, after] = [0, 0];
  while (before < value.length && value[before] === hidden[before]) before++;
  while (before + after < value.length && value.at(-1 - after) === hidden.at(-1 - after)) after++;
  return { start: offset + before, end: offset + value.length - after };
}
