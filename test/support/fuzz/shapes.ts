// Files of a few megabytes at most, whose shape invites far more work or memory than their size.
import { columnLetter } from '../../../shared/input/importing.ts';
import { rawRow, rawWorkbook } from '../workbooks.ts';

const CSV = 'Bidder,Package,Price\n';
const SHEET = [
  ['Bidder', 'Package', 'Price'],
  ['P', 'A', 5],
  ['Q', 'B', 4],
]
  .map(rawRow)
  .join('');
const times = (count, write, mark = '') =>
  Array.from({ length: count }, (_, index) => write(index)).join(mark);
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const withRow = (...cells) => rawWorkbook(SHEET + rawRow(cells));

/** A pattern that backtracks takes quadratic time, or worse, on a long run of one of these. */
export const RUNS_OF = [
  ...' \t\n1aA,;+-./|"\'([{#%$&_\\é、',
  ...[
    '1 ',
    '1,',
    '1.',
    '1-',
    '0 1 ',
    '1,000',
    'A ',
    'A+',
    'A, ',
    'A:1 ',
    '2 x ',
    ' and ',
    '()',
    "'a' ",
    'Lot 1',
    'np.a(',
    '\u0301',
  ],
];

/** The places of a file in which a run can stand. */
export const PLACES = {
  'a whole file': (run) => run,
  'a title': (run) => `${run}\n${CSV}P,A,5\n`,
  "a column's title": (run) => `Bidder,A,${quoted(run)},Price\nP,1,1,5\n`,
  'a bidder': (run) => `${CSV}${quoted(run)},A,5\nQ,A,4\n`,
  'a package': (run) => `${CSV}P,${quoted(run)},5\nQ,A,4\nR,1,3\n`,
  'a package in brackets': (run) => `${CSV}P,${quoted(`[${run}]`)},5\nQ,A,4\n`,
  'a cell without quotes': (run) => `${CSV}P,${run},5\nQ,A,4\n`,
  'a price': (run) => `${CSV}P,A,${quoted(run)}\nQ,A,4\n`,
  'a count': (run) => `Bidder,A,B,Price\nP,1,${quoted(run)},5\nQ,1,1,4\n`,
  'a note': (run) => `${CSV}P,A,5\n${quoted(run)}\n`,
  "a matrix's title": (run) => `Bidder,A,B,A+B,${quoted(run)}\nP,5,4,10,12\n`,
  'a CATS row': (run) => `goods 2\nbids 1\n0 5 ${run} #\n`,
  'a CATS count': (run) => `goods ${run}\nbids 1\n0 5 1 #\n`,
  'a plain list': (run) => `3 2\n7.5 2 ${run}\n4.5 1\n`,
  'the first line of a list': (run) => `1 ${run}\n4.5 1\n`,
  JSON: (run) => `{"goods":${run}}`,
  'a JSON name': (run) => `{"goods":[{"name":${JSON.stringify(run)}}],"bidders":[]}`,
  'a SATS value': (run) => `[{"licenses":[0],"value":${JSON.stringify(run)}}]`,
  "a workbook's text": (run) => withRow('R', escaped(run), 3),
  "a workbook's number": (run) => withRow('R', 'A', `<c><v>${escaped(run)}</v></c>`),
  "a workbook's date": (run) => withRow('R', `<c t="d"><v>${escaped(run)}</v></c>`, 3),
  "a workbook's tag": (run) => withRow('R', 'A', `<c ${run}/>`),
  'a shared formula': (run) =>
    withRow(`<c><f t="shared" ref="A4:C4" si="0">${escaped(run)}</f></c>`, '<c><f t="shared" si="0"/></c>'),
  'a number format': (run) =>
    rawWorkbook(SHEET, { styles: `<numFmts><numFmt numFmtId="0" formatCode="${escaped(run)}"/></numFmts>` }),
};

export const SHAPES = {
  'a huge range': () => `${CSV}P,1-999999999,9\nQ,1,4\nR,2,3\n`,
  'many wide ranges': () => `${CSV}Q,1,4\nR,2,3\n${times(3000, (row) => `P${row},1-${90_000 + row},9\n`)}`,
  'many ranges in one cell': () =>
    `${CSV}Q,1,4\nR,2,3\nP,${times(20_000, (at) => `${at}-${at + 900}`, '+')},9\n`,
  'a range beyond whole doubles': () => `${CSV}P,9007199254740992-9007199254740999,9\nQ,9007199254740992,4\n`,
  'many bids for all of many goods': () => CSV + times(10_000, (row) => `P${row},G${row},1\nQ${row},All,9\n`),
  'long indicators': () => CSV + times(20, (row) => `P${row},${'01'.repeat(10_000)}${row % 2},9\n`),
  'a name that parts in many ways': () =>
    `${CSV}${times(30, (row) => `P${row},${'A'.repeat(row + 1)},1\n`)}Q,${'A'.repeat(900)}B,9\n`,
  'a list that parts in many ways': () =>
    `${CSV}${times(30, (row) => `P${row},${'A '.repeat(row + 1)},1\n`)}Q,${'A '.repeat(450)}B,9\n`,
  'one name in many cases': () =>
    CSV +
    times(
      8000,
      (row) =>
        `P,${[...'abcdefghijklm'].map((letter, at) => ((row >> at) & 1 ? letter.toUpperCase() : letter)).join('')},1\n`,
    ),
  'a very wide table': () => `Bidder,${times(30_000, (at) => `G${at},`)}Price\nP,${'1,'.repeat(30_000)}5\n`,
  'a very wide matrix': () =>
    `Bidder,${times(10_000, (at) => `G${at}+G${at + 1}`, ',')}\nP${',25'.repeat(10_000)}\n`,
  'many columns of prices': () => `Bidder,Package${',Price'.repeat(10_000)}\nP,A${',5'.repeat(10_000)}\n`,
  'a wide header over short rows': () =>
    `Bidder,Price,${times(20_000, (at) => `G${at}`, ',')}\n${'P,5,1\n'.repeat(20_000)}`,
  'one bid of many rows': () => `id,Bidder,Item,Price\n${times(30_000, (row) => `1,P,G${row},5\n`)}`,
  'one bid many times': () => CSV + 'P,A,5\n'.repeat(30_000),
  'many bad rows': () => CSV + 'P,A,tbd\n,,5\nnote\n'.repeat(10_000),
  'many totals': () => CSV + 'P,A,5\nTotal,,5\n'.repeat(10_000),
  'deep brackets in a package': () => `${CSV}P,${'[('.repeat(50_000)}A${')]'.repeat(50_000)},5\n`,
  'deep calls in a package': () => `${CSV}P,${'frozenset('.repeat(30_000)}A${')'.repeat(30_000)},5\n`,
  'deep JSON': () => `{"goods":${'[{"a":'.repeat(100_000)}`,
  'huge CATS counts': () => 'goods 999999999\nbids 999999999\ndummy 999999999\n0 5 999999998 #\n',
  'huge counts of a plain list': () => '999999999 999999999\n5.5 999999999\n',
  'a huge SATS licence': () => '[{"licenses":[999999999],"value":1}]',
  'a merge of the whole sheet': () =>
    rawWorkbook(`${SHEET}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`, {
      after: '<mergeCell ref="A2:XFD1048576"/>',
    }),
  'many merges': () =>
    rawWorkbook(SHEET + times(10_000, (row) => rawRow([`P${row}`, 'A', 5]) + rawRow(['', 'B', 4])), {
      after: times(10_000, (row) => `<mergeCell ref="A${2 * row + 4}:A${2 * row + 5}"/>`),
    }),
  'one merge many times': () =>
    rawWorkbook(SHEET, { after: '<mergeCell ref="A1:XFD1048576"/>'.repeat(50_000) }),
  'many hidden ranges': () =>
    rawWorkbook(SHEET, { before: '<col min="1" max="16384" hidden="1"/>'.repeat(50_000) }),
  'cells far to the right': () => rawWorkbook(SHEET + '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1000)),
  'array formulas over the whole sheet': () =>
    rawWorkbook(
      SHEET +
        times(5000, (at) =>
          rawRow([`<c r="${columnLetter(at % 50)}1"><f t="array" ref="A1:XFD1048576">1</f></c>`]),
        ),
    ),
  'one long text in many cells': () =>
    rawWorkbook(SHEET + times(2000, (row) => rawRow([`P${row}`, '<c t="s"><v>0</v></c>', 5])), {
      texts: `<si><t>${times(500, (at) => `G${at}`, '+')}</t></si>`,
    }),
  'one long formula in many cells': () =>
    rawWorkbook(
      SHEET +
        rawRow([`<c><f t="shared" ref="A4:A99999" si="0">${'B1+'.repeat(2700)}1</f></c>`]) +
        rawRow(['R', 'A', '<c><f t="shared" si="0"/><v>0</v></c>']).repeat(20_000),
    ),
  'entities that expand': () =>
    rawWorkbook(SHEET + rawRow(['&e9;', 'A', 3]), {
      before: times(9, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`),
    }),
};
