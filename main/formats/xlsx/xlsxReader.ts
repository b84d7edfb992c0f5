import { InputError } from '../../../shared/input/errors.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { namesKnownIn } from '../format.ts';
import type { Reader } from '../format.ts';
import { question } from '../problems.ts';
import { headCollector, headOf } from '../table/header.ts';
import type { Head } from '../table/header.ts';
import { openTable, TABLE_OPTIONS } from '../table/tableReader.ts';
import { stageIn, withRuleSheets } from './furtherSheets.ts';
import { furtherSheetsOf } from './records.ts';
import { sheetGrid } from './sheetGrid.ts';
import { openWorkbook } from './workbook.ts';
import type { Sheet } from './workbook.ts';

const MOST_SEARCHED = 50;

function sheetCalled(sheets: readonly Sheet[], given: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === given.trim().toLowerCase()) ??
    sheets.find((_, index) => String(index + 1) === given);
  if (sheet) return sheet;
  const names = listed(sheets.map(({ name }) => quote(name)));
  throw question(`there is no sheet ${quote(given)}; the workbook has ${names}`, 'sheet');
}

/** Reads the chosen sheet, or the first in sight that has a header of bids. */
export const xlsxReader: Reader<Buffer> = {
  format: 'an Excel workbook',
  takes: ['sheet', ...TABLE_OPTIONS, 'merged', 'hiddenRows'],
  async open(bytes, { name, options, layout }) {
    const workbook = await openWorkbook(bytes);
    const { sheets } = workbook;
    layout.sheets = sheets.map((each) => each.name);
    const { further, taken } = await furtherSheetsOf(workbook);
    const stage = stageIn(further, name);
    const candidates =
      options.sheet === undefined
        ? sheets.filter((each) => !each.hidden && !taken.has(each))
        : [sheetCalled(sheets, options.sheet)];
    const filled: { sheet: Sheet; head: Head }[] = [];
    for (const sheet of candidates.slice(0, MOST_SEARCHED)) {
      const { rows, take } = headCollector(options);
      await sheetGrid(workbook, sheet).scan(take);
      if (rows.length > 0) filled.push({ sheet, head: headOf(rows, options) });
    }
    const most = Math.max(1, ...filled.map(({ head }) => head.named));
    const chosen = filled.find(({ head }) => head.named === most) ?? filled.at(0);
    if (!chosen)
      throw new InputError(options.sheet === undefined ? 'the workbook is empty' : 'the sheet is empty');
    const { sheet } = chosen;
    layout.sheet = sheet.name;

    const read = await openTable(sheetGrid(workbook, sheet));
    const others = filled.filter((each) => each !== chosen).map((each) => quote(each.sheet.name));
    return (context) => {
      context.findings.note(
        others.length > 0 && `The sheet ${quote(sheet.name)} was read, and not ${listed(others)}.`,
      );
      if (stage) return read({ ...context, known: namesKnownIn(stage) });
      const draft = read(context);
      // A faulty table lacks some names, and every rule that has them would be reported too.
      const isSound = context.findings.found.length + context.findings.doubts.length === 0;
      return taken.size > 0 && isSound
        ? { ...draft, auction: withRuleSheets(draft.auction, further) }
        : draft;
    };
  },
};
