// A row that looks like a bid is never dropped as a note, and a row that is no bid is never sold to.
import { describe, expect, test } from 'vitest';
import { bidsOf, previewOf, readingOf, underEachAnswer } from '../support/readings.ts';

const ACROSS = 'Bidder,A,B,A+B / P,7,,9 / R,,2,4';
const ACROSS_BIDS = 'P A 7; P A+B 9; R B 2; R A+B 4';
const DOWN = 'Package,P,R / A,70, / A+B,90,40';
const DOWN_BIDS = 'P A 70; P A+B 90; R A+B 40';

const answersTo = (content) => underEachAnswer(content, '', bidsOf);

describe('in a table of values', () => {
  test.each([
    'Quill 5 6 12',
    'Quill;5;6;12',
    '"Quill,5,6,12"',
    'Quill;;;12,,,',
    'Quill: A+B for 12',
    'Quill bids 12 for A+B',
    '12',
  ])('the lone cell %s is asked about', async (row) =>
    expect(await answersTo(`${ACROSS} / ${row}`)).toEqual({ '--row 4=ignore': ACROSS_BIDS }),
  );

  test.each([
    ['a bidder without bids', `${ACROSS} / Quill,,,`, ACROSS_BIDS],
    ['a numbered bidder without bids', 'Bidder,A,A+B / Firm 1,7,9 / Firm 2,,', 'Firm 1 A 7; Firm 1 A+B 9'],
    [
      'a package without bids',
      'Package,P,R / 1,70, / 1;2,90,40 / 3,,8 / 1;2;3,,',
      'P 1 70; P 1+2 90; R 1+2 40; R 3 8',
    ],
    ['a dated footnote', `${ACROSS} / "Printed on March 4, 2026"`, ACROSS_BIDS],
    ['titles with figures', `Auction,2026 / Bidders:,2 / Round 3 of 5 / ${ACROSS}`, ACROSS_BIDS],
    ['the header again', 'Bidder,A,B,A+B / P,7,,9 / Bidder,A,B,A+B / R,,2,4', ACROSS_BIDS],
    ['units under the titles', 'Bidder,A,B,A+B / ,EUR,EUR,EUR / P,7,,9 / R,,2,4', ACROSS_BIDS],
    [
      'subtotals',
      'Bidder,A,B,A+B / P,7,,9 / Subtotal,7,,9 / R,,2,4 / Subtotal,,2,4 / Total,7,2,13',
      ACROSS_BIDS,
    ],
    ['a bidder called Total', `${ACROSS} / Total,5,,12`, `${ACROSS_BIDS}; Total A 5; Total A+B 12`],
  ])('%s raises no question', async (_, content, bids) => expect(await bidsOf(content)).toBe(bids));

  test.each([
    ['one bid above the header', `Q,,,12 / ${ACROSS}`, 1, `Q A+B 12; ${ACROSS_BIDS}`],
    ['a full row above the header', `Q,5,6,12 / ${ACROSS}`, 1, `Q A 5; Q B 6; Q A+B 12; ${ACROSS_BIDS}`],
    ['a row in a comment', `${ACROSS} / # Q,,,12`, 4, `${ACROSS_BIDS}; # Q A+B 12`],
    ['a stale total', `${ACROSS} / Total,7,,12`, 4, `${ACROSS_BIDS}; Total A 7; Total A+B 12`],
    ['a grand total that is wrong', `${ACROSS} / Grand total,,,12`, 4, `${ACROSS_BIDS}; Grand total A+B 12`],
  ])('%s is asked about', async (_, content, line, bids) =>
    expect(await answersTo(content)).toEqual({
      [`--row ${line}=ignore`]: ACROSS_BIDS,
      [`--row ${line}=bid`]: bids,
    }),
  );

  test('a package above the header is asked about', async () =>
    expect(await answersTo(`B,30,45 / ${DOWN}`)).toEqual({
      '--row 1=ignore': DOWN_BIDS,
      '--row 1=bid': `P B 30; R B 45; ${DOWN_BIDS}`,
    }));

  test('a column of supplies is not taken for a bidder', async () => {
    const content = 'Package,P,R,Quantity / A,70,,20 / A+B,90,40,';
    expect((await answersTo(content))['--column Quantity=ignore']).toBe(DOWN_BIDS);
  });

  test('a first column of bids is not taken for the bidders', async () =>
    expect((await previewOf('A,B,A+B / 7,0,9 / 3,2,4')).problems).toEqual([
      expect.stringContaining('"A" seems to hold bids, and then no column names the bidders'),
    ]));

  test('supplies and reserves count above the header too', async () => {
    const { goods } = (await readingOf(`Supply,2,3, / Reserve,1.5,1,2.5 / ${ACROSS}`)).auction;
    expect(goods).toEqual([
      { name: 'A', supply: 2, reserve: 1.5 },
      { name: 'B', supply: 3, reserve: 1 },
    ]);
  });

  test.each([
    ['Reserve,1,1,8', 'line 4: the row "Reserve" does not look like a bid'],
    ['Stock,5,6,12', 'line 4: the row "Supply" does not look like a bid'],
    ['Reserve,1,, / Reserve,2,,', 'line 5: an earlier row already gives the reserve of "A"'],
    ['Supply,1.5,,', 'line 4: the supply of "A" must be a whole number'],
  ])('no figure of %s is lost', async (rows, problem) =>
    expect((await previewOf(`${ACROSS} / ${rows}`)).problems).toEqual([expect.stringContaining(problem)]),
  );
});

describe('in a table with a row for each bid', () => {
  test('a bid above the header is asked about where no column names bidders', async () =>
    expect(await answersTo('A,9 / Package,Price / B,7')).toEqual({
      '--row 1=ignore': 'Bidder 1 B 7',
      '--row 1=bid': 'Bidder 1 A 9; Bidder 2 B 7',
    }));

  test.each([
    ['Q;A;9 / Bidder,Package,Price / P,A,7', 1],
    ['Bidder,Package,Price / P,A,7 / Quill bids 9 for A', 3],
  ])('the bid in one cell of %s is asked about', async (content, line) =>
    expect(await answersTo(content)).toEqual({ [`--row ${line}=ignore`]: 'P A 7' }),
  );

  test('titles with figures raise no question', async () =>
    expect(await bidsOf('Auction,2026 / No:,3 / Package,Price / North,7')).toBe('Bidder 1 North 7'));
});

describe('exclusive tags that differ only in case', () => {
  test('are one tag in a table', async () => {
    const content = 'Bidder,Package,Price,Language,Exclusive / P,A,7,OR,either / P,B,6,OR,Either';
    const { bids } = (await readingOf(content)).auction;
    expect(bids.map(({ exclusive }) => exclusive)).toEqual([['Either'], ['Either']]);
  });

  test('are two in JSON, with a warning', async () => {
    const bids = ['either', 'Either'].map((tag) => ({ goods: { A: 1 }, price: 7, exclusive: [tag] }));
    const content = JSON.stringify({
      goods: [{ name: 'A' }],
      bidders: [{ name: 'P', language: 'or', bids }],
    });
    expect((await readingOf(content)).warnings).toEqual([expect.stringContaining('"either" and "Either"')]);
  });
});

test.each([
  ['--row 7,2,4-5=ignore', 'B A 3; E A 6; G A 8'],
  ['--row 2-7=ignore --row 4=bid', 'C A 4; G A 8'],
])('%s leaves out those rows alone', async (flags, bids) => {
  const rows = [...'ABCDEFG'].map((bidder, index) => `${bidder},A,${index + 2}`);
  expect(await bidsOf(['Bidder,Package,Price', ...rows].join(' / '), flags)).toBe(bids);
});
