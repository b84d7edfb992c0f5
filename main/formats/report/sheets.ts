// What every workbook of a report needs, within Excel's limits.
import type { Sheet } from 'write-excel-file/universal';
import { LONGEST_CELL, sheetText } from '../../../shared/text/sheetText.ts';
import { freeName } from '../../../shared/text/wording.ts';

/** It leaves room for a number. */
const LONGEST_NAME = 27;
export const MOST_DECIMALS = 30;

export function textCell(text: string): { value: string } {
  return { value: sheetText(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text) };
}

/** Without a format, a spreadsheet shows a large amount as 1.23457E+11. */
export function amountCell(value: number, decimals: number): { value: number; format: string } {
  return { value, format: decimals > 0 ? `#,##0.${'0'.repeat(Math.min(decimals, MOST_DECIMALS))}` : '#,##0' };
}

/** Gives a function that turns each title into a sheet's name, and never gives one name twice. */
export function sheetNamer(): (title: string) => string {
  // Excel keeps this name for itself.
  const names = new Set(['history']);
  return (title) => {
    const wanted = title
      .replace(/[[\]:*?/\\'\p{Cc}\s]+/gu, ' ')
      .slice(0, LONGEST_NAME)
      .toWellFormed()
      .trim();
    const name = freeName(wanted || 'Sheet', (each) => names.has(each.toLowerCase()));
    names.add(name.toLowerCase());
    return name;
  };
}

export async function workbookBytes(sheets: Sheet<Blob>[]): Promise<Buffer> {
  const { default: writeXlsx } = await import('write-excel-file/universal');
  return Buffer.from(await (await writeXlsx(sheets).toBlob()).arrayBuffer());
}
