import { describe, expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { openWorkbook } from '../../main/formats/xlsx/workbook.ts';
import { auctionOf } from '../support/auctions.ts';
import { cellOf, cellsIn, cellsOf, scanned } from '../support/workbookCells.ts';
import { link, rawParts, rawRow, rawWorkbook, workbookOf, zipOf } from '../support/workbooks.ts';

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
