import { expect, test } from 'vitest';
import { LAYOUTS, writtenFile } from '../support/written/files.ts';
import { verdictOn } from '../support/written/verdict.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const SHOWN = 3;

/** The share of files that must be read with no question, so that a reader cannot pass by always asking. */
const LEAST_UNASKED = {
  'a package column': 0.5,
  'ids that restart for each bidder': 0.5,
  'a column of counts for each good': 0.7,
  'a column of ticks for each good': 0.7,
  'a row for each good, with the price repeated': 0.5,
  'a bidder with blanks below': 0.5,
  'a bidder in merged cells': 0.5,
  'a plain list': 0.7,
};

test.each(LAYOUTS)('%s gives its auction, or a question whose answer does', async (layout) => {
  const failures = [];
  let unasked = 0;
  for (let number = 0; number < RUNS; number++) {
    const file = writtenFile(layout, number);
    const { outcome, said } = await verdictOn(file);
    if (outcome === 'read') unasked++;
    else if (outcome !== 'asked') failures.push(`File ${number}, ${outcome}:\n${file.shown}${said}`);
  }
  const smallest = failures.toSorted((a, b) => a.length - b.length).slice(0, SHOWN);
  expect(failures.length, `\n${smallest.join('\n\n')}\n`).toBe(0);
  expect(unasked / RUNS).toBeGreaterThanOrEqual(LEAST_UNASKED[layout] ?? 0);
});
