// When two spellings are one name. The importer and the grid must agree on it.

/** Such as "North" and "Bidder 12". Most names are so, and have a quicker way to their key. */
const PLAIN_NAME = /^[a-z ]*([1-9]\d*)?$/i;

const plainKey = (name: string): string =>
  (name.includes(' ') ? name.replaceAll(' ', '') : name).toLowerCase();

/** Equal for names that differ only in letter case, in spacing, or in how a whole number is written. */
export function nameKey(name: string): string {
  if (PLAIN_NAME.test(name)) return plainKey(name);
  return (
    name
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      // Upper case first, so that "Straße" meets "STRASSE".
      .toUpperCase()
      .toLowerCase()
      .replace(/(?<![\d.,:])0+(?=\d)|(?<=^\d+)\.0{1,2}$/g, '')
      // "1 12" and "11 2" stay apart.
      .replace(/(\d)\s+(?=\d)|\s+/g, (_, digit?: string) => (digit ? `${digit} ` : ''))
  );
}

/** Equal also for names that differ in accents or punctuation, which may or may not be a slip. */
export function looseKey(name: string): string {
  if (PLAIN_NAME.test(name)) return plainKey(name);
  return nameKey(
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/(?<!\d)[.,:;_#]|[.,:;_#](?!\d)|(?<=\p{L})['’–-](?=[\p{L}\d])|(?<=\s)[-–](?=\s)/gu, ' '),
  );
}
