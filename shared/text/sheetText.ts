/** Excel's limit on a cell, in characters. */
export const LONGEST_CELL = 32_767;

/** What XML cannot hold, and an underscore that would start the escape for such a character. */
const UNWRITABLE = /(?![\t\n])[\p{Cc}\uFDD0-\uFDEF\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu;

/** What to give write-excel-file so that a cell holds this text. */
export function sheetText(text: string): string {
  const escaped = text.replace(
    UNWRITABLE,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
  // It looks strings up in a plain object, and so writes a broken file for `constructor`. It drops the NUL.
  return escaped in Object.prototype ? `${escaped}\0` : escaped;
}
