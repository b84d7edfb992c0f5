import { describe, expect, test } from 'vitest';
import { cellOf, cellsIn, cellsOf } from '../support/workbookCells.ts';
import { rawParts, rawRow, zipOf } from '../support/workbooks.ts';

const formula = (text, value, type = 'n') => `<c t="${type}"><f>${text}</f><v>${value}</v></c>`;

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
