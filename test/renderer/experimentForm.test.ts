import { expect, test } from 'vitest';
import { MECHANISMS } from '../../main/mechanisms/mechanisms.ts';
import { READY_MADE } from '../../main/studies/experiments/papers/papers.ts';
import { descriptionOf, draftOf, FIRST_DRAFT } from '../../renderer/experiment/draft.ts';
import { checkDraft, withEntryName } from '../../renderer/experiment/draftProblems.ts';
import { BID_COUNT, GOOD_COUNT } from '../../shared/parameters/commonParameters.ts';

const OFFERS = {
  auctions: [{ name: 'Decay', entry: { id: 'decay' }, parameters: [GOOD_COUNT, BID_COUNT] }],
  mechanisms: MECHANISMS.map(({ id, name, parameters }) => ({ name, parameters, entry: { id } })),
};
const decay = (texts) => ({ auctions: [{ id: 'decay', texts: { goods: '5', bids: '9', ...texts } }] });

test.each([
  [{ name: ' ' }, 'Give the experiment a name.'],
  [{ auctions: [] }, 'Add at least one auction.'],
  [{ measures: [] }, 'Choose at least one measure.'],
  [{ seeds: '0' }, 'Seeds must be a whole number from 1 to 200000'],
  [{ seeds: '1, 2.5' }, 'Each seed must be a whole number'],
  [{ timeLimit: '0' }, 'Seconds for each cell must be a number from 0.001'],
  [decay({ bids: '' }), 'Decay: Bids needs a value.'],
  [decay({ goods: '1 to 5 in 1' }), 'Decay: Goods: a range has from 2 to 1,000 points'],
  [decay({ goods: '4, many' }), 'Decay: Goods must be a whole number'],
  [{ mechanisms: [{ id: 'vcg', texts: { ties: 'x' } }] }, 'VCG: Ties must be one of draw, any'],
])("the experiment's form explains %j in its own words", (changes, message) => {
  expect(() => checkDraft({ ...FIRST_DRAFT, ...changes }, OFFERS)).toThrow(message);
});

test("the workbench's paths become the entries' names", () => {
  expect(withEntryName('mechanisms[1]: too many', FIRST_DRAFT, OFFERS)).toBe('VCG: too many');
});

test("the charts' axis is dropped once it has only one value", () => {
  const along = (bids) => descriptionOf({ ...FIRST_DRAFT, along: 'bids', ...decay({ bids }) }).along;
  expect([along('9, 12'), along('9')]).toEqual(['bids', undefined]);
});

test("every paper's experiment passes the form's checks, and keeps its axis", () => {
  for (const experiment of READY_MADE.flatMap(({ quick, paper }) => [quick, paper])) {
    checkDraft(draftOf(experiment), OFFERS);
    expect(descriptionOf(draftOf(experiment)).along).toBe(experiment.along);
  }
});
