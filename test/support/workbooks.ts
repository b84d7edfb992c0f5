import { strToU8, zipSync } from 'fflate';
import writeXlsx from 'write-excel-file/node';

/** From each sheet's name and rows. */
export const workbookOf = (sheets) =>
  writeXlsx(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;

/** From the XML of one sheet's rows, for what other programs write and the library does not. */
export function rawWorkbook(rows, { texts = '', styles = '' } = {}) {
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="Bids" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('a', 'worksheet', '/xl/one.xml')}${link('b', 'sharedStrings', 'texts.xml')}${link('c', 'styles', 'styles.xml')}</Relationships>`,
    'xl/one.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    'xl/texts.xml': `<sst>${texts}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1, mtime: '2020-01-02' }));
}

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
