import { describe, expect, test } from 'vitest';
import { cellOf } from '../support/workbookCells.ts';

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
