import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../../shared/errors.ts';

const MARKS: readonly (readonly [
  hex: string,
  encoding: 'utf-32le' | 'utf-32be' | 'utf-16le' | 'utf-16be',
])[] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const NOT_TEXT: readonly (readonly [hex: string, cause: string])[] = [
  ['504b0304', 'this is a workbook or an archive; save the sheet as CSV and import that'],
  ['d0cf11e0', 'this is an old Excel workbook; save the sheet as CSV and import that'],
  [
    Buffer.from('SQLite format 3').toString('hex'),
    'this is a project or another database, not a file of bids; open it instead',
  ],
];

/** Loaded on demand: its tables are half a megabyte, and most files are UTF-8. */
const iconv = (): typeof Iconv => createRequire(`${import.meta.dirname}/`)('iconv-lite') as typeof Iconv;

/** A file's text with plain line ends, whatever program saved it. */
export function decode(bytes: Buffer): { text: string; warnings: string[] } {
  const head = bytes.toString('hex', 0, 16);
  const binary = NOT_TEXT.find(([signature]) => head.startsWith(signature));
  if (binary) throw new InputError(binary[1]);

  // Unmarked UTF-16 shows in the zero half of its first letters.
  const unmarked = /^(?!00)..00..00/.test(head)
    ? 'utf-16le'
    : /^00(?!00)..00/.test(head)
      ? 'utf-16be'
      : undefined;
  const wide = MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? unmarked;
  const legacy = !wide && !isUtf8(bytes);
  const text = wide || legacy ? iconv().decode(bytes, wide ?? 'windows-1252') : bytes.toString();
  if (text.includes('\0')) throw new InputError('this is not a text file; Bidbench reads JSON, CSV and CATS');
  return {
    // eslint-disable-next-line no-control-regex -- old DOS programs end a file with Ctrl+Z
    text: text.replace(/^\uFEFF+|\x1a$/g, '').replace(/\r+\n|\r/g, '\n'),
    warnings: legacy
      ? ['The file is not UTF-8, and was read as Windows-1252. Check the accents in its names.']
      : [],
  };
}
