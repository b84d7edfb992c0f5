import type { Format } from '../../shared/input/importing.ts';

const SNIFFED = 2 ** 20;

const isCatsRow = (line: string): boolean => line.endsWith('#') && /^\d+\s[\d\s.,e+-]*#$/i.test(line);

/** A number, a space, and more numbers. "1, 2, 3" has no such space, and is a row of a table. */
const isPlainRow = (line: string): boolean => /^\d[\d.,e+-]*(?<!,)\s[\d\s.,;[\]{}()-]+$/i.test(line);

/** The format that a text's first lines suggest. */
export function likelyFormat(text: string): Exclude<Format, 'xlsx'> {
  const head = text.trimStart().slice(0, SNIFFED);
  const [first = '', second = ''] = head
    .split('\n', 1000)
    .map((line) => line.split('%', 1)[0].trim())
    .filter((line) => line !== '' && !/^(#|\/\/)/.test(line));
  // A row of numbers shows in its start, and the patterns below are slow on a very long line.
  const start = first.slice(0, 2000);
  if (first.startsWith('[') && /"(licen[cs]es|quantities|bidder)"\s*:/.test(head)) return 'sats';
  if (/^(\{|\/\*|\[\s*([[{\]"\d]|$))/.test(first)) return 'json';
  if (/^(goods|bids|dummy)[\s:=]+-?\d\S*$/i.test(first) || isCatsRow(first) || isCatsRow(second))
    return 'cats';
  return isPlainRow(start) || /^\d+ \d+$/.test(`${start} ${second}`) ? 'plain' : 'csv';
}
