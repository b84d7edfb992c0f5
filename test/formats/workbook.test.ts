import { describe, expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { sheetGrid } from '../../main/formats/xlsx/sheetGrid.ts';
import { openWorkbook } from '../../main/formats/xlsx/workbook.ts';
import { auctionOf } from '../support/auctions.ts';
import { link, rawParts, rawRow, rawWorkbook, workbookOf, zipOf } from '../support/workbooks.ts';

async function scanned(bytes) {
  const workbook = await openWorkbook(bytes);
  const grid = sheetGrid(workbook, workbook.sheets[0]);
  const rows = [];
  await grid.scan((row) => rows.push(row) > 0);
  return { grid, rows };
}

/** Each row's cells, with a flawed one written as "flaw: text". */
const cellsIn = async (bytes) =>
  (await scanned(bytes)).rows.map(({ cells, flaws }) =>
    cells.map((cell, column) => (flaws?.has(column) ? `${flaws.get(column)}: ${cell}` : cell)),
  );
const cellsOf = (rows, more) => cellsIn(rawWorkbook(rows.map(rawRow).join(''), more));
const cellOf = async (cell, more) => (await cellsOf([['P', cell]], more))[0][1] ?? '';
const formula = (text, value, type = 'n') => `<c t="${type}"><f>${text}</f><v>${value}</v></c>`;

test('an ordinary row has no flaws field', async () =>
  expect((await scanned(rawWorkbook(rawRow(['P', '', 5])))).rows).toStrictEqual([
    { line: 1, cells: ['P', '', 5] },
  ]));

test('numbered characters beyond 16 bits are read whole', async () =>
  expect(await cellOf('&#134071;&#x1F600; &amp;lt; &#99999999;')).toBe('𠮷😀 &lt; &#99999999;'));

test('plain rows, which bypass the XML parser, are read as it reads them', async () => {
  const cells = [
    '><v>2.5</v></c>',
    ' s="1" t="n"><v>46085</v></c>',
    ' t="s"><v>0</v></c>',
    ' s="1"/>',
    ' t="inlineStr"><is><t>Ł > B</t></is></c>',
    ' t="inlineStr"><is><t>R&amp;D</t></is></c>',
    '><f>1+1</f></c>',
  ];
  const rows = Array.from({ length: 4000 }, (_, index) => {
    const line = 2 * index + 1;
    const attributes = ['', ' spans="1:3"', ' hidden="1"', ' ht="0"', ' ht="12.8" hidden="false"'][index % 5];
    const row = `<row r="${line}"${attributes}><c r="A${line}"><v>1</v></c><c r="C${line}"${cells[index % 7]}</row>`;
    return index % 1000 === 999 ? `<row/><!--${row}${row}-->` : row;
  }).join('');
  const more = { texts: '<si><t>A</t></si>', styles: '<cellXfs><xf/><xf numFmtId="14"/></cellXfs>' };
  const plain = await scanned(rawWorkbook(rows, more));
  const parsed = await scanned(rawWorkbook(rows.replaceAll('</row>', '</row >'), more));
  expect(plain.rows).toHaveLength(3996);
  expect([plain.rows, plain.grid.marks]).toEqual([parsed.rows, parsed.grid.marks]);
});

describe('formulas', () => {
  const EXCEL = { settings: '<calcPr calcId="191029"/>' };
  const DEFERRED = { settings: '<calcPr calcId="124519" fullCalcOnLoad="1"/>' };
  const UNCALCULATED = 'uncalculated: =SUM(Z:Z)';

  test.each([
    '<c><f>SUM(Z:Z)</f></c>',
    '<c><f>SUM(Z:Z)</f><v/></c>',
    '<c t="str"><f>SUM(Z:Z)</f></c>',
    '<c t="e"><f>SUM(Z:Z)</f></c>',
  ])('%s has no result, whoever wrote it', async (cell) =>
    expect(await cellOf(cell, EXCEL)).toBe(UNCALCULATED),
  );

  test.each([
    ['0', 'n', 0],
    ['0.0', 'n', 0],
    ['', 'str', ''],
    ['0', 'b', 'FALSE'],
  ])(
    '%j of type %s is a result from a spreadsheet, and a placeholder from a library',
    async (value, type, read) => {
      const cell = formula('SUM(Z:Z)', value, type);
      expect([await cellOf(cell, EXCEL), await cellOf(cell), await cellOf(cell, DEFERRED)]).toEqual([
        read,
        read,
        UNCALCULATED,
      ]);
    },
  );

  test.each([
    {
      'xl/workbook.xml': rawParts('', { settings: '<calcPr calcMode="manual" calcOnSave="0"/>' })[
        'xl/workbook.xml'
      ],
    },
    { 'docProps/app.xml': '<Properties><Application>Apache POI</Application></Properties>' },
  ])('a library is also known by other signs (%#)', async (parts) =>
    expect(await cellsIn(zipOf({ ...rawParts(rawRow([formula('SUM(Z:Z)', 0)])), ...parts }))).toEqual([
      [UNCALCULATED],
    ]),
  );

  test('a wish to recalculate casts no doubt on typed zeros and real results', async () =>
    expect(await cellsOf([[0, formula('SUM(Z:Z)', 7)]], DEFERRED)).toEqual([[0, 7]]));

  test('a real result far below vouches for the zeros of its own column only', async () => {
    const zero = formula('SUM(Z:Z)', 0);
    const rows = [[zero, zero], ...Array(9000).fill([1, 1]), [formula('SUM(Z:Z)', 7)]];
    expect((await cellsOf(rows, DEFERRED))[0]).toEqual([0, UNCALCULATED]);
  });

  test.each([
    ['A1*2', EXCEL, 'uncalculated: =A1*2'],
    ['-(1+$A$1)/2+4', EXCEL, 'uncalculated: =-(1+$A$1)/2+4'],
    ['A1-2*2.5', DEFERRED, 0],
    ['0.1+0.2-0.3', EXCEL, 0],
    ['A2*2', EXCEL, 0],
    ['A1%-0.05', EXCEL, 0],
  ])('a saved 0 for %s is checked where that is plain arithmetic on the row', async (text, more, read) =>
    expect(await cellsOf([[5, formula(text, 0)]], more)).toEqual([[5, read]]),
  );

  test('a shared formula is shown as each cell has it', async () => {
    const first = '<c><f t="shared" ref="A1:A2" si="0">LOG10(B1)+$C$1&amp;"B1"</f></c>';
    expect(await cellsOf([[first], ['<c><f t="shared" si="0"/><v>0</v></c>']], DEFERRED)).toEqual([
      ['uncalculated: =LOG10(B1)+$C$1&"B1"'],
      ['uncalculated: =LOG10(B2)+$C$1&"B1"'],
    ]);
  });

  test('an array formula covers its range, whether the other cells hold zeros or are left out', async () => {
    const array = (value) => `<c><f t="array" ref="B1:B2">Y:Y</f>${value}</c>`;
    const flawed = 'uncalculated: =Y:Y';
    const expected = [
      ['P', flawed],
      ['Q', flawed],
      ['R', 0],
    ];
    expect(
      await cellsOf(
        [
          ['P', array('<v>0</v>')],
          ['Q', 0],
          ['R', 0],
        ],
        DEFERRED,
      ),
    ).toEqual(expected);
    expect(await cellsOf([['P', array('')], ['Q'], ['R', 0]])).toEqual(expected);
    expect(
      await cellsOf(
        [
          ['P', array('<v>0</v>')],
          ['Q', 4],
        ],
        DEFERRED,
      ),
    ).toEqual([
      ['P', 0],
      ['Q', 4],
    ]);
  });

  test.each([
    ['<c t="e"><v>#N/A</v></c>', 'error: #N/A'],
    [formula('1/0', '#DIV/0!', 'e'), 'error: #DIV/0!'],
    [formula('Z1', '#REF!', 'str'), 'error: #REF!'],
    ['#N/A', '#N/A'],
  ])('%s is read as %s', async (cell, read) => expect(await cellOf(cell)).toBe(read));
});

describe('dates', () => {
  const styled = (value, format, settings = '') => {
    const id = typeof format === 'number' ? format : 164;
    const code = id === format ? '' : `<numFmt numFmtId="164" formatCode='${format}'/>`;
    const styles = `<numFmts>${code}</numFmts><cellXfs><xf/><xf numFmtId="${id}"/></cellXfs>`;
    return cellOf(`<c s="1"><v>${value}</v></c>`, { styles, settings });
  };

  test('exactly the built-in formats of dates and times make a date', async () => {
    let dated = '';
    for (let id = 0; id < 100; id++) if ((await styled(46085, id)) !== 46085) dated += ` ${id}`;
    expect(dated).toMatch(
      /^ 14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 46 47 50 51 52 53 54 55 56 57 58 71 72 73 74 75 76 77 78 79 80 81$/,
    );
  });

  test.each([
    'd-mmm',
    'DD.MM.YYYY;@',
    'yyyy\\-mm\\-dd hh:mm:ss.000',
    'mm:ss.0',
    'ss',
    'h:mm AM/PM',
    '[$-409]mmmm d, yyyy',
    '[$-F800]',
    '[$-ja-JP-x-gannen]ggge"年"m"月"d"日"',
    '[$-404]e',
    'ว/ด/ปปปป',
    '[=0]"";d/m',
    '"Lot #"d',
  ])('%s shows a date', async (code) => expect(await styled(46085, code)).toBe('date: 2026-03-04'));

  test.each([
    'General',
    '[Red]General',
    'General "days"',
    'G/標準',
    '#,##0.00 DM',
    '#,##0\\ \\k\\r\\.',
    '[$HK$-C04]#,##0',
    'Rs.0',
    '0.0,,"m"',
    '0.00E+00',
    '_-* #,##0_d_-;"-"??',
    '"Sold"',
    ';;;',
    '@',
  ])('%s shows an amount', async (code) => expect(await styled(46085, code)).toBe(46085));

  test.each([
    [1, 14, '1900-01-01'],
    [59, 14, '1900-02-28'],
    [60, 14, '1900-02-29'],
    [61, 14, '1900-03-01'],
    [46085.5, 22, '2026-03-04 12:00'],
    [46085.999999999, 22, '2026-03-05'],
    [0.5 + 1.25 / 86_400, 21, '12:00:01.250'],
    [0.5 + 1 / 86_400, 21, '12:00:01'],
    [1.5, 46, '36:00'],
    [-1.5, '[h]:mm', '-36:00'],
    [-3, 14, '#DATE!'],
    [3e6, 14, '#DATE!'],
    [1e300, 46, '#DATE!'],
  ])('%d in format %s is %s', async (days, format, text) =>
    expect(await styled(days, format)).toBe(`date: ${text}`),
  );

  test.each([
    ['1', 44925, '2026-12-31'],
    ['true', 60, '1904-03-01'],
    ['false', 44925, '2022-12-30'],
  ])('with date1904="%s", day %d is %s', async (flag, days, text) =>
    expect(await styled(days, 14, `<workbookPr date1904="${flag}"/>`)).toBe(`date: ${text}`),
  );

  test.each([
    ['2026-03-04', '2026-03-04'],
    ['2026-03-04T00:00:00.000Z', '2026-03-04'],
    ['2026-03-04T12:30:00', '2026-03-04 12:30'],
    ['12:30:05', '12:30:05'],
    ['1899-12-30T12:30:00', '12:30'],
    ['PT36H', 'PT36H'],
  ])('the ISO cell %s is %s', async (stored, text) =>
    expect(await cellOf(`<c t="d"><v>${stored}</v></c>`)).toBe(`date: ${text}`),
  );
});

describe('numbers', () => {
  test('a computed number counts as it is shown, also when pasted as a value', async () => {
    const cells = [formula('0.1*3*10', 0.1 * 3 * 10), 0.1 + 0.2, 2.9999999999999996, 1234567890123456];
    expect(await cellsOf([cells])).toEqual([[3, 0.3, 3, 1234567890123456]]);
    expect(await cellsIn(await workbookOf({ Bids: [['P', 0.1 + 0.2]] }))).toEqual([['P', 0.3]]);
  });

  test("Bidbench's own export keeps every digit", async () => {
    const { bytes } = writerFor('a.xlsx').write(auctionOf([['P', 'A', 0.1 + 0.2]]));
    expect((await cellsIn(await bytes()))[1]).toContain(0.1 + 0.2);
  });
});

describe('marks', () => {
  const ROWS = rawRow([1, 2, 3, 4, 5, 6]).repeat(3);
  const marksOf = async (rows, more) => (await scanned(rawWorkbook(rows, more))).grid.marks;
  const merged = (...blocks) => ({
    after: `<mergeCells>${blocks.map((block) => `<mergeCell ref="${block}"/>`).join('')}</mergeCells>`,
  });

  test('a column is hidden by its flag or its width, and the one beside a folded group is not', async () => {
    const before = `<cols><col min="1" max="2" hidden="true" outlineLevel="1"/><col min="3" max="3" collapsed="1"/>
      <col min="4" max="4" width="0"/><col min="5" max="5" hidden="0" width="2"/>
      <col min="6" max="99999999999" hidden="1"/></cols>`;
    expect([...(await marksOf(ROWS, { before })).hiddenColumns]).toEqual([0, 1, 3, 5]);
  });

  test('a row is hidden by its flag or its height', async () => {
    const rows = ['hidden="1"', 'ht="15" hidden="false"', 'r="7" ht="0"', 'collapsed="1"']
      .map((attributes) => `<row ${attributes}><c><v>1</v></c></row>`)
      .join('');
    expect([...(await marksOf(`${rows}<row hidden="1"/>`)).hiddenLines]).toEqual([1, 7]);
  });

  test('merges are cut to the filled part of the sheet', async () => {
    expect(
      (await marksOf(ROWS, merged('A2:A3', 'C1:B1', 'D1', 'Z1:Z2', 'nonsense', 'E2:XFD1048576'))).merges,
    ).toEqual([
      { firstLine: 2, lastLine: 3, firstColumn: 0, lastColumn: 0 },
      { firstLine: 1, lastLine: 1, firstColumn: 1, lastColumn: 2 },
      { firstLine: 2, lastLine: 3, firstColumn: 4, lastColumn: 5 },
    ]);
  });

  test('endless merges are refused', async () => {
    const after = '<mergeCell ref="A1:B1"/>'.repeat(500_001);
    await expect(marksOf(ROWS, { after })).rejects.toThrow('merged cells overlap');
    const corner = '<row r="1000000"><c r="Z1000000"><v>1</v></c></row>';
    await expect(marksOf(corner, { after })).rejects.toThrow('500,000 blocks of merged cells');
  });

  test('further scans neither repeat nor lose the marks', async () => {
    const { grid } = await scanned(rawWorkbook(ROWS.repeat(2000), merged('A2:A3')));
    await grid.scan(() => true);
    await grid.scan(() => false);
    expect(grid.marks.merges).toHaveLength(1);
  });
});

describe('packaging', () => {
  const PARTS = rawParts(rawRow(['<c t="s"><v>0</v></c>', 5]), { texts: '<si><t>Łódź 𠮷</t></si>' });
  const CELLS = [['Łódź 𠮷', 5]];
  const links = (...each) => `<Relationships>${each.join('')}</Relationships>`;
  const rootLink = (target) => ({ '_rels/.rels': links(link('m', 'officeDocument', target)) });
  const mapped = (change) =>
    Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [name, change(xml)]));

  test.each([
    ['UTF-8 with a mark', (xml) => `\uFEFF${xml}`],
    ['UTF-16LE', (xml) => Buffer.from(xml, 'utf16le')],
    ['UTF-16LE with a mark', (xml) => Buffer.from(`\uFEFF${xml}`, 'utf16le')],
    ['UTF-16BE', (xml) => Buffer.from(xml, 'utf16le').swap16()],
    ['UTF-16BE with a mark', (xml) => Buffer.from(`\uFEFF${xml}`, 'utf16le').swap16()],
    ['prefixed elements', (xml) => xml.replace(/<(\/?)/g, '<$1x:')],
    [
      'strict OOXML',
      (xml) => xml.replaceAll('"x/', '"http://purl.oclc.org/ooxml/officeDocument/relationships/'),
    ],
  ])('parts in %s are read', async (_, change) =>
    expect(await cellsIn(zipOf(mapped(change)))).toEqual(CELLS),
  );

  test('parts that are not compressed are read', async () =>
    expect(await cellsIn(zipOf(PARTS, 0))).toEqual(CELLS));

  test.each(['../xl/my sheet.xml', '/XL/My%20Sheet.xml', '..\\xl\\my sheet.xml', 'xl/my sheet.xml'])(
    'a main part of any name leads to the sheet at %s',
    async (target) => {
      const parts = {
        ...rootLink('/data/book'),
        'data/book': PARTS['xl/workbook.xml'],
        'data/_rels/book.rels': links(link('a', 'worksheet', target), link('b', 'sharedStrings', './t.xml')),
        'xl/my sheet.xml': PARTS['xl/one.xml'],
        'data/t.xml': PARTS['xl/texts.xml'],
        'docProps/app.xml': '<broken',
      };
      expect(await cellsIn(zipOf(parts))).toEqual(CELLS);
    },
  );

  test.each([
    ['docx', { ...rootLink('word/document.xml'), 'word/document.xml': '<w:document/>' }],
    ['xlsb', { ...rootLink('xl/workbook.bin'), 'xl/workbook.bin': Buffer.from([0x83, 1, 0, 60]) }],
    ['ods', { mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '<a/>' }],
  ])('%s is named as no workbook', (_, parts) =>
    expect(openWorkbook(zipOf(parts))).rejects.toThrow('no xlsx workbook'),
  );

  test('a part that unpacks to more than it states is refused', async () => {
    const book = zipOf(PARTS);
    book.writeUInt32LE(3, book.lastIndexOf('PK\x01\x02') + 24);
    await expect(openWorkbook(book)).rejects.toThrow('larger than stated');
  });
});
