import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** The rule with which the manual opens. On the first example its winners pay 50 and 40. */
export const HALFWAY = `export default {
  id: 'halfway',
  name: 'Halfway from VCG to the bid',
  // One payment for each of market.winners, in their order.
  pay: (market) => Promise.all(market.winners.map(async ({ bidder, value }) =>
    value - (market.objective - (await market.without(bidder))) / 2)),
};
`;

/** Each winner pays a share of its bid. The first example's winners bid 70 and 60. */
export const shareRule = (usual = 0.5) => `export default {
  id: 'share',
  name: 'A share of the bid',
  parameters: [{ key: 'share', label: 'Share of the bid', default: ${usual}, min: 0, max: 1 }],
  pay: (market, { share }) => market.winners.map(({ value }) => share * value),
};
`;

/** The body of `pay` is the file's second line. */
export const ruleThat = (body, id = 'faulty') =>
  `export default { id: '${id}', name: 'Faulty', async pay(market) {\n${body}\n} };\n`;

/** A rule that leaves the file `trace` behind as soon as any of its code runs. */
export const ruleLeaving = (trace) =>
  `import { writeFileSync } from 'node:fs';\nwriteFileSync(${JSON.stringify(trace)}, '');\n${shareRule()}`;

/** An experiment of four cells, two of which are those of `mechanism`. */
export const experimentWith = (mechanism) => ({
  name: 'Shares',
  auctions: [{ distribution: 'regions', goods: 5, bids: 12 }],
  mechanisms: ['pay-as-bid', { mechanism, parameters: { share: 0.25 } }],
  seeds: 2,
  measures: ['revenue'],
});

export function writeRule(scratch, name, text) {
  mkdirSync(path.dirname(scratch.file(name)), { recursive: true });
  writeFileSync(scratch.file(name), text);
  return scratch.file(name);
}

export const paymentsOf = ({ winners }) => winners.map(({ payment }) => payment);
