import { isUtf8 } from 'node:buffer';
import { InputError } from '../../shared/input/errors.ts';
import { ENCODINGS } from '../../shared/input/importing.ts';
import { quote } from '../../shared/text/wording.ts';
import { detectCodePage, iconv } from './codePage.ts';
import { question } from './problems.ts';

/** By the file's first bytes in hexadecimal. Unmarked UTF-16 shows in the zero half of its first letters. */
const UNICODE: readonly (readonly [start: RegExp, encoding: string])[] = [
  [/^efbbbf/, 'utf-8'],
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^fffe/, 'utf-16le'],
  [/^feff/, 'utf-16be'],
  [/^(?!00)..00..00/, 'utf-16le'],
  [/^00(?!00)..00/, 'utf-16be'],
];

const NOT_TEXT: readonly (readonly [hex: string, cause: string])[] = [
  ['d0cf11e0', 'this is an old or password-protected Excel workbook; save it as xlsx, without a password'],
  ['1f8b', 'this is a compressed file; unpack it first'],
  [
    Buffer.from('SQLite format 3').toString('hex'),
    'this is a project or another database, not a file of bids; open it instead',
  ],
];

/** Piece by piece, as one `replace` holds all its matches in memory. */
function withPlainLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces: string[] = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    end = start + 2 ** 20;
    end += /^\r{0,2}\n?/.exec(text.slice(end, end + 3))?.[0].length ?? 0;
    pieces.push(
      text
        .slice(start, end)
        .split(/\r\r?\n|\r/)
        .join('\n'),
    );
  }
  return pieces.join('');
}

/** A file's text with plain line ends, whatever program saved it. */
export function decode(
  bytes: Buffer,
  given?: string,
): { text: string; encoding: string; warnings: string[] } {
  const head = bytes.toString('hex', 0, 16);
  const binary = NOT_TEXT.find(([signature]) => head.startsWith(signature));
  if (binary) throw new InputError(binary[1]);
  if (given !== undefined && !iconv().encodingExists(given))
    throw question(`there is no encoding ${quote(given)}`, 'encoding');

  const known = given ?? UNICODE.find(([start]) => start.test(head))?.[1];
  const { encoding, word } =
    known !== undefined || isUtf8(bytes) ? { encoding: known ?? 'utf-8', word: null } : detectCodePage(bytes);
  const decoded = encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding);
  if (decoded.includes('\0'))
    throw question('this is not a text file; Bidbench reads CSV, xlsx, JSON and CATS', 'encoding');
  // eslint-disable-next-line no-control-regex -- old DOS programs end a file with Ctrl+Z
  const text = withPlainLineEnds(decoded.replace(/^\uFEFF+/, '').replace(/\x1a$/, ''));
  const name = ENCODINGS[encoding] ?? encoding;
  // Two names that lost their letters could otherwise become one bidder.
  const lost = encoding === 'utf-8' && isUtf8(bytes) ? -1 : text.indexOf('\uFFFD');
  if (lost >= 0) throw question(`line ${lineAt(text, lost)}: the text is not valid ${name}`, 'encoding');
  const guessed = (example: string): string =>
    `The file is not UTF-8, and was read as ${name}. Check its names, such as ${quote(example)}.`;
  return { text, encoding, warnings: word === null ? [] : [guessed(word)] };
}

/** The line, from 1, of the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
  return line;
}
