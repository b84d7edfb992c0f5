// Sound files of every format, and small damage to them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { COLUMN_ROLES, GOODS_SEPARATORS, SHORTHANDS, WORD_OPTIONS } from '../../../shared/input/importing.ts';
import { example, ROOT } from '../product.ts';
import { rawParts, rawRow, zipOf } from '../workbooks.ts';

const PARTS = rawParts(
  [
    ['Bidder', 'Package', 'Price', 'Date'],
    ['P', '<c r="B2" t="s"><v>0</v></c>', 2.5, '<c s="1"><v>46085.5</v></c>'],
    [
      'Q',
      'B',
      '<c><f t="shared" ref="C3:C4" si="0">2*3</f><v>6</v></c>',
      '<c t="d"><v>2026-03-04T10:00</v></c>',
    ],
    ['R', 'A + B', '<c><f t="shared" si="0"/><v>6</v></c>', '<c><f t="array" ref="D4:D5">E4</f><v>0</v></c>'],
  ]
    .map(rawRow)
    .join('') +
    '<row r="6" ht="9"><c r="A6" t="s"><v>0</v></c><c r="B6" t="s"><v>0</v></c><c r="C6"><v>3</v></c></row>',
  {
    texts: '<si><r><t>A</t></r><rPh><t>a</t></rPh></si>',
    styles:
      '<numFmts><numFmt numFmtId="164" formatCode="d/m"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>',
    before: '<cols><col min="6" max="7" hidden="1"/></cols>',
    after: '<mergeCells><mergeCell ref="D1:E1"/></mergeCells>',
    settings: '<workbookPr date1904="1"/><calcPr fullCalcOnLoad="1"/>',
  },
);

/** Text is held as Latin-1, so that damage can fall on any byte. */
export const sample = (content, more = {}) => ({
  text: Buffer.from(content).toString('latin1'),
  pack: (bytes) => bytes,
  ...more,
});
const partSample = (part) => sample(PARTS[part], { pack: (bytes) => zipOf({ ...PARTS, [part]: bytes }) });

const CSV = 'Bidder,Package,Price\n';
export const SAMPLES = {
  'CSV with a column for each good': sample(
    'T\nBidder;A;B;Price\nSupply;2;1;\nReserve;1;0;\nP;2;x;1.200,5\nQ;;1;3\n',
  ),
  'CSV of packages': sample(`${CSV}Supply,2 x A + B,\nReserve,A,1\nP,"A:2, B",$5\nQ,B,$2\nTotal,,$7`),
  'CSV with languages': sample(
    'Bid id,Bidder,Package,Price,Language,Exclusive\na,P,A,5,OR,t\nb,P,B,4,OR,t\n',
  ),
  'UTF-16 text': sample(Buffer.from('\uFEFFBidder\tItems\tValue\r\nŁ\t{A, B}\t5\r\n', 'utf16le')),
  CATS: sample('% note\ngoods 2\nbids 2\ndummy 1\n0 5.5 0 2 #\n1 4 1 2 #\n'),
  'a plain list': sample('3 2\n7.5 2 3\n4.5 1\n'),
  JSON: sample(
    JSON.stringify({
      goods: [{ name: 'A', supply: 2, reserve: 1 }],
      bidders: [
        { name: 'P', language: 'or', bids: [{ id: 'a', goods: { A: 1 }, price: 2, exclusive: ['t'] }] },
      ],
      rules: { reserveMethod: 'seller-bid', caps: [{ bidders: ['P'], goods: ['A'], maxUnits: 2 }] },
    }),
  ),
  'an example': sample(readFileSync(example('5-bidding-languages'))),
  SATS: sample('[{"bidder":0,"bids":[{"licenses":[0,1],"value":"6.0"}]}]'),
  'SATS with quantities': sample(
    '[{"quantities":[{"generic definition":{"band":"L"},"quantity":1}],"value":1}]',
    {
      options: { supply: [[null, 3]] },
    },
  ),
  "a workbook's bytes": sample(zipOf(PARTS)),
  ...Object.fromEntries(Object.keys(PARTS).map((part) => [`a workbook's ${part}`, partSample(part)])),
  'an experiment': sample(readFileSync(path.join(ROOT, 'examples/experiments/price-of-speed.json')), {
    parser: 'experiment',
  }),
  'a scenario': sample(
    '{"name":"Entry","changes":[{"kind":"add-bid","bidder":"P","goods":{"A":1},"price":9},{"kind":"drop-bid","bid":3}]}',
    { parser: 'scenario' },
  ),
  'a package': sample('{2 x A, "B, C":3, D x 2}', { parser: 'package' }),
  'a number': sample('CHF 1,234.50', { parser: 'number' }),
};

const INSERTS = [
  ...'"\',;|\t\n\r -+#%{}[]()<>&:=/\\.0\xff\0',
  ...['', '', '', '', 'e9', 'e999', '99999', '-1', '1-3', ' x ', ' and ', 'null', 'All', 'Total', 'Supply'],
  ...['__proto__', 'constructor', '\xef\xbb\xbf', '\xed\xa0\x80', '&#0;', '<![CDATA[', 'sep=', '\n\n'],
];

function damage(text, draws) {
  const [at, from] = [draws.between(0, text.length), draws.between(0, text.length)];
  const spliced = (length, insert) => text.slice(0, at) + insert + text.slice(at + length);
  const words = Array.from(text.matchAll(/[\w.]+/g));
  const replacedWord = ({ 0: word, index }) =>
    text.slice(0, index) +
    draws.one([draws.one(INSERTS), draws.one(words)[0]]) +
    text.slice(index + word.length);
  return draws.one([
    () => spliced(draws.between(0, 4), draws.one(INSERTS)),
    () => spliced(draws.between(0, 8), draws.one(INSERTS)),
    () => spliced(1, String.fromCharCode(draws.between(0, 255))),
    () => spliced(0, text.slice(from, from + draws.between(1, 40))),
    () => (words.length > 0 ? replacedWord(draws.one(words)) : text),
    () => (words.length > 0 ? replacedWord(draws.one(words)) : text),
    () => (draws.chance(0.5) ? text.slice(0, at) : draws.shuffled(text.split('\n')).join('\n')),
  ])();
}

/** A correction that a user may give, whether or not it suits the file. */
function correction(draws) {
  const [word, values] = draws.one(Object.entries(WORD_OPTIONS));
  return draws.one([
    { [word]: draws.one(values) },
    { [word]: draws.one(values) },
    { headerRow: draws.between(0, 4) },
    { separator: draws.one([...',;\t| ']) },
    { decimal: draws.one([...'.,']) },
    { column: [[draws.between(0, 5), draws.one(COLUMN_ROLES)]] },
    { row: [[draws.between(1, 3), draws.one([3, 4, 1e9]), draws.one(['bid', 'ignore'])]] },
    { goodsSeparator: draws.one(GOODS_SEPARATORS) },
    { shorthand: [[draws.one(SHORTHANDS), draws.chance(0.7)]] },
    { supply: [[draws.one([null, 'A']), draws.between(1, 3)]] },
  ]);
}

export function mutated({ text, pack, parser, options }, draws) {
  let damaged = text;
  for (let count = draws.between(1, 3); count > 0; count--) damaged = damage(damaged, draws);
  return {
    parser,
    bytes: pack(Buffer.from(damaged, 'latin1')),
    options: { ...options, ...(draws.chance(0.3) && correction(draws)) },
    choices: [draws.between(0, 5), draws.between(0, 5), draws.between(0, 5)],
    shown: JSON.stringify(damaged),
  };
}
