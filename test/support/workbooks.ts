import { zipSync } from 'fflate';
import writeXlsx from 'write-excel-file/node';

/** From each sheet's name and rows. */
export const workbookOf = (sheets) =>
  writeXlsx(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

export const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;

/** From each part's name and its text or bytes. */
export function zipOf(parts, level = 1) {
  const files = Object.entries(parts).map(([name, part]) => [
    name,
    typeof part === 'string' ? Buffer.from(part) : part,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: '2020-01-02' }));
}

/** `before` and `after` stand around the sheet's rows, and `settings` stands in the main part. */
export const rawParts = (rows, { texts = '', styles = '', before = '', after = '', settings = '' } = {}) => ({
  'xl/workbook.xml': `<workbook><sheets><sheet name="Bids" r:id="a"/></sheets>${settings}</workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships>${link('a', 'worksheet', '/xl/one.xml')}${link('b', 'sharedStrings', 'texts.xml')}${link('c', 'styles', 'styles.xml')}</Relationships>`,
  'xl/one.xml': `<worksheet>${before}<sheetData>${rows}</sheetData>${after}</worksheet>`,
  'xl/texts.xml': `<sst>${texts}</sst>`,
  'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
});

/** From the XML of one sheet's rows, for what other programs write and the library does not. */
export const rawWorkbook = (rows, more = {}) => zipOf(rawParts(rows, more));

export const rawRow = (cells) =>
  `<row>${cells
    .map((cell) =>
      typeof cell === 'number'
        ? `<c><v>${cell}</v></c>`
        : cell.startsWith('<')
          ? cell
          : `<c t="inlineStr"><is><t>${cell}</t></is></c>`,
    )
    .join('')}</row>`;
