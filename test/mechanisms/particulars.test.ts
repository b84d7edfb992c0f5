import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXTRA_RESULTS, MECHANISMS } from '../../main/mechanisms/mechanisms.ts';
import { outcomeSchema } from '../../main/mechanisms/outcomeSchema.ts';
import { LOCALS, runOf } from '../support/studies.ts';

const SOURCES = globSync('{main,renderer,shared}/**/*.{ts,tsx}').map((file) => file.replaceAll('\\', '/'));
const filesWith = (pattern) => SOURCES.filter((file) => pattern.test(readFileSync(file, 'utf8')));

test("ironing is mentioned only by the monotone mechanism and by its paper's experiments", () => {
  const outside = filesWith(/\biron(ing|ed)|Iron(ing|ed)/).filter((file) => !file.includes('/monotone/'));
  expect(outside).toEqual(['main/studies/experiments/papers/laiAndParkes.ts']);
});

test("no code outside the mechanisms compares a mechanism's id with a known one", () => {
  const ids = MECHANISMS.map(({ id }) => id).join('|');
  const comparing = filesWith(new RegExp(`(\\bid|mechanism) [!=]== '(${ids})'`));
  expect(comparing.filter((file) => !file.includes('/mechanisms/'))).toEqual([]);
});

test.each(MECHANISMS.map((mechanism) => [mechanism.id, mechanism]))(
  '%s describes every field that it adds to an outcome',
  async (id, { results = {} }) => {
    const { outcome } = await runOf(LOCALS, id);
    const common = Object.keys(outcomeSchema.shape).filter((key) => !(key in EXTRA_RESULTS));
    expect(Object.keys(outcome).filter((key) => !common.includes(key))).toEqual(Object.keys(results));
    expect(outcomeSchema.parse(outcome)).toEqual(outcome);
  },
);
