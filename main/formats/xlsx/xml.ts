import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { InputError } from '../../../shared/input/errors.ts';
import { checkCount, MAX_NESTING } from '../../../shared/input/sizeLimits.ts';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace prefixes, and attributes with their entities still in them. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** After each end tag `after`, `skim` may read whole elements itself. It returns where it stopped. */
  readonly shortcut?: { readonly after: string; skim(xml: string, start: number): number };
}

export const damaged = (cause: string): InputError =>
  new InputError(`the workbook is damaged (${cause}); save it again, or save the sheet as CSV`);

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';
export const isFalse = (flag: string | undefined): boolean => flag === '0' || flag === 'false';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The parser's own function cuts a character's number to 16 bits, which turns some names into others. */
export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#\d+|#x[\da-f]+|amp|lt|gt|quot|apos);/gi, (entity, name: string) => {
    if (!name.startsWith('#')) return ENTITIES[name.toLowerCase()];
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

/** A part is UTF-8 or UTF-16. Without a byte order mark, UTF-16 shows by the zero in its first character. */
function decoderFor([first, second]: Buffer): (bytes: Buffer) => string {
  const isBigEndian = first === 0xfe || first === 0;
  if (isBigEndian || first === 0xff || second === 0) {
    const decoder = new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le');
    return (bytes) => decoder.decode(bytes, { stream: true });
  }
  const decoder = new StringDecoder();
  return (bytes) => decoder.write(bytes);
}

function parserFor(visitor: XmlVisitor, onTag: () => void): Parser {
  const local = (name: string): string => (name.length < 3 ? name : name.slice(name.indexOf(':') + 1));
  let depth = 0;
  return new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > MAX_NESTING)
        throw new InputError(`the workbook is nested too deeply; the limit is ${MAX_NESTING} levels`);
      onTag();
      visitor.open(local(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      onTag();
      visitor.close?.(local(name));
    })
    .on('text', (text) => visitor.text?.(unescaped(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', (error) => {
      throw damaged(error.message.slice(0, 60));
    });
}

/** After each piece, yields what `gathered` takes from the visitor. The caller may stop there. */
export async function* parseInSteps<Batch>(
  pieces: AsyncIterable<Buffer>,
  visitor: XmlVisitor,
  gathered: () => Batch,
): AsyncGenerator<Batch> {
  let sinceTag = 0;
  let decode: ((bytes: Buffer) => string) | undefined;
  const parser = parserFor(visitor, () => (sinceTag = 0));
  /** False where the parser takes it for no tag, as it does inside a comment. */
  const writeTag = (tag: string): boolean => {
    sinceTag += tag.length;
    parser.write(tag);
    return sinceTag === 0;
  };
  const write = (xml: string): void => {
    const { shortcut } = visitor;
    let start = 0;
    while (shortcut) {
      const end = xml.indexOf(shortcut.after, start);
      if (end < 0) break;
      parser.write(xml.slice(start, end));
      start = end + shortcut.after.length;
      if (!writeTag(shortcut.after)) break;
      start = shortcut.skim(xml, start);
    }
    parser.write(xml.slice(start));
  };
  for await (const piece of pieces) {
    decode ??= decoderFor(piece);
    checkCount((sinceTag += piece.length), 'characters in a row');
    write(decode(piece));
    yield gathered();
  }
  parser.end();
}

export async function parse(pieces: AsyncIterable<Buffer>, visitor: XmlVisitor): Promise<void> {
  const steps = parseInSteps(pieces, visitor, () => undefined);
  while (!(await steps.next()).done);
}
