import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { bidbench, hasReference, REFERENCE } from '../support/product.ts';

const FOLDER = path.join(REFERENCE, 'misread');
const answers = hasReference
  ? JSON.parse(readFileSync(path.join(FOLDER, 'expected.json'), 'utf8'))
  : { all: {} };

/** What the refusal must say, where the reference only describes it. */
const REFUSALS = {
  'all-as-good.csv': /"All" is probably not a good[^]*--shorthand all[^]*Alder bids 30 for A \+ B/,
  'bid-beside-value.csv':
    /both "Value" and "Bid" could be the price[^]*--column Bid=price[^]*62\.5 for North/,
  'east-asian-date.xlsx': /C2 is a date/,
  'error-as-name.xlsx': /A2 holds an error[^]*A3 holds an error/,
  'hidden-column.xlsx': /"Old" is hidden[^]*--column Old=good[^]*--column Old=ignore/,
  'merged-across.xlsx': /merged cell B2:C2[^]*--merged each[^]*X \+ Y[^]*--merged first/,
  'three-bad-rows.csv': /line 2:[^]*line 5:[^]*line 7:/,
  'uncalculated.xlsx': /C2 holds a formula[^]*open the workbook in a spreadsheet, recalculate it and save it/,
};

/** The files that are asked about, each with the answer that the refusal must offer. */
const ANSWERS = {
  'list-became-number.xlsx': ['--goods-separator', 'joined'],
};

describe.skipIf(!hasReference)('the files that were misread', () => {
  test.each(Object.entries(answers))('%s', (name, { flags = [], ask, mayAsk, welfare, revenue }) => {
    const run = (...more) =>
      bidbench(['run', path.join(FOLDER, name), '-m', 'vcg', '--json', ...flags, ...more]);
    const answer = ANSWERS[name];
    if (ask || answer) {
      const { status, stderr } = run();
      expect([status, Boolean(ask || mayAsk)]).toEqual([2, true]);
      expect(stderr).toMatch(ask ? REFUSALS[name] : `Use ${answer.join(' ')}`);
    }
    if (ask) return;
    const { stdout, stderr } = run(...(answer ?? []));
    expect(stdout, stderr).not.toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ welfare, revenue });
  });
});
