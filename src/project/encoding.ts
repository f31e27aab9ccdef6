import { isAscii, isUtf8 } from 'node:buffer';
import { FlintError } from '../base/errors.ts';
import { positionAt } from '../base/source.ts';
import { code } from '../base/words.ts';

export interface Codec {
  readonly name: string;
  readonly decode: (bytes: Buffer) => string;
  readonly encode: (text: string) => Buffer;
}

export interface DecodedFile {
  /** Without the byte-order mark. */
  readonly text: string;
  /** Saves a changed text as the file was saved, with its byte-order mark if it had one. */
  readonly encode: (text: string) => Buffer;
}

const BOM = '\ufeff';

const UTF8: Codec = { name: 'UTF-8', decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };

const UTF16LE: Codec = {
  name: 'UTF-16',
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
};

const UTF16BE: Codec = {
  name: 'UTF-16',
  decode: (bytes) => UTF16LE.decode(Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16()),
  encode: (text) => UTF16LE.encode(text).swap16(),
};

/** Undefined if there is no encoding of that name. */
export async function loadCodec(name: string): Promise<Codec | undefined> {
  if (/^utf-?8$/i.test(name)) return UTF8;
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(name)) return undefined;
  return {
    name,
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

/** What a file marks wins over `configured`, so that a project can move to UTF-8 one file at a time. */
export function decodeFile(bytes: Buffer, shownPath: string, configured?: Codec): DecodedFile {
  const codec = unicodeCodecOf(bytes, shownPath, configured) ?? unmarkedCodecOf(bytes, configured);
  const text = codec.decode(bytes);
  if (codec === UTF8 ? !isUtf8(bytes) : isLossy(codec, bytes, text)) throw notEncodedAs(codec, bytes, shownPath);
  if (!text.startsWith(BOM)) return { text, encode: codec.encode };
  return { text: text.slice(1), encode: (changed) => codec.encode(BOM + changed) };
}

/** For a new file: in the project's encoding where that can hold the text, else marked as UTF-8. */
export function encodeFile(text: string, configured: Codec = UTF8): Buffer {
  const bytes = configured.encode(text);
  return decodeFile(bytes, '', configured).text === text ? bytes : UTF8.encode(BOM + text);
}

/** Told by a byte-order mark, or by the zero bytes that plain letters have in UTF-16 and UTF-32. */
function unicodeCodecOf(bytes: Buffer, shownPath: string, configured?: Codec): Codec | undefined {
  const { 0: a, 1: b, 2: c, 3: d } = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return UTF8;
  if ((a === 0 && b === 0 && d) || (a && c === 0 && d === 0)) {
    if (configured && /32/.test(configured.name)) return configured;
    throw new FlintError(`${code(shownPath)} is saved as UTF-32, or is not text`, 'save it as UTF-8');
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return UTF16LE;
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return UTF16BE;
  return undefined;
}

function unmarkedCodecOf(bytes: Buffer, configured?: Codec): Codec {
  if (!configured) return UTF8;
  if (!isUtf8(bytes)) return configured;
  if (isAscii(bytes)) return configured.decode(bytes) === bytes.toString() ? configured : UTF8;
  // A few characters of GBK or Shift JIS can pass as UTF-8's two-byte forms, but hardly ever as its longer ones.
  const text = configured.decode(bytes);
  const isMultiByte = text.length < bytes.length && !text.includes('\ufffd');
  return isMultiByte && bytes.every((byte) => byte < 0xe0) ? configured : UTF8;
}

function isLossy(codec: Codec, bytes: Buffer, text: string): boolean {
  if (codec === UTF16LE || codec === UTF16BE) return bytes.length % 2 === 1;
  return text.includes('\ufffd') && !codec.encode(text).equals(bytes);
}

function notEncodedAs(codec: Codec, bytes: Buffer, shownPath: string): FlintError {
  const text = codec.decode(bytes);
  const again = codec.encode(text);
  const firstBad = bytes.findIndex((byte, index) => byte !== again[index]);
  const before = codec.decode(bytes.subarray(0, firstBad < 0 ? undefined : firstBad)).replace(/^\ufeff|\ufffd$/g, '');
  const { line, column } = positionAt({ path: shownPath, text: before }, before.length);
  return new FlintError(
    `${shownPath}:${line}:${column}: the file is not ${codec.name} text`,
    'save it as UTF-8, or name its encoding in flint.yaml, such as `encoding: gbk` or `encoding: windows-1252`',
  );
}
