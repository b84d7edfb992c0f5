// The report of an auction in rounds, for the page, the terminal and the exports.
import type { Package } from '../auction/auction.ts';
import { packageText } from '../auction/packageText.ts';
import { say } from '../document/document.ts';
import type { Block, Document, LinesBlock, TableBlock } from '../document/document.ts';
import { sum } from '../numbers/amounts.ts';
import { findById } from '../parameters/parameters.ts';
import { settingsText } from '../parameters/settingsText.ts';
import { conjoined, counted, wholeNumbers } from '../text/wording.ts';
import { HINDRANCES } from './clock.ts';
import type { ClockResult, Round, RoundBid } from './clock.ts';
import { DESIGNS, SMRA } from './designs.ts';

/** A chart has no more lines than there are colours. */
const MOST_LINES = 8;
const MOST_HELD_BIDS = 20;

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
const wonText = (items: Package): string => (items.length > 0 ? packageText(items) : 'Nothing');

export function endingText({ status, cleared, history, goods, design }: ClockResult): string {
  const [rounds, { demand }] = [counted(history.length, 'round'), history[history.length - 1]];
  if (status === 'round-limit')
    return `The auction was stopped at its limit of ${rounds}, while bidding was still going on. The market did not clear.`;
  const left = sum(goods.map(({ supply }, good) => supply - demand[good]));
  return `The ${design === SMRA.design ? 'auction' : 'clock'} ended after ${rounds}, ${cleared ? 'and the market cleared' : `with no demand for ${counted(left, 'lot')}`}.`;
}

export function clockHeadline(result: ClockResult): Block {
  const { efficiency, welfare, optimum, revenue } = result;
  if (efficiency === null || welfare === null)
    return say`${endingText(result)} The time limit ended before the winners were known.`;
  const { parts } =
    say`${endingText(result)} Efficiency is ${percent(efficiency)}: the winners' true values total ${welfare}, and could have been ${optimum}.`;
  return { kind: 'text', parts: revenue === null ? parts : [...parts, ' Revenue is ', revenue, '.'] };
}

/** Prices and excess demand by round. Of many goods it shows those that end dearest. */
export function roundCharts({ goods, history }: ClockResult, marker?: number): LinesBlock[] {
  const { prices } = history[history.length - 1];
  const shown = [...goods.keys()]
    .sort((a, b) => prices[b] - prices[a])
    .slice(0, MOST_LINES)
    .sort((a, b) => a - b);
  const which =
    shown.length < goods.length ? `, for the ${shown.length} dearest of ${goods.length} goods` : '';
  const chart = (title: string, figureOf: (round: Round, good: number) => number): LinesBlock => ({
    kind: 'lines',
    title: title + which,
    axis: 'Round',
    marker,
    series: shown.map((good) => ({
      name: goods[good].name,
      points: history.map((round, place) => [place + 1, figureOf(round, good)]),
    })),
  });
  return [
    chart('Price of a lot', (round, good) => round.prices[good]),
    {
      ...chart('Excess demand in lots', (round, good) =>
        Math.max(round.demand[good] - goods[good].supply, 0),
      ),
      unit: 'number',
    },
  ];
}

/** `number` counts from 1. */
export function roundTables(
  { goods, history }: ClockResult,
  number: number,
  format: (amount: number) => string,
): TableBlock[] {
  const { prices, demand, bids } = history[number - 1];
  const noteOf = ({ kept, waiver }: RoundBid): string =>
    [
      kept &&
        `Kept from ${packageText(kept.wanted)} by ${HINDRANCES[kept.by]}, which costs it ${format(kept.loss)}.`,
      waiver && 'Uses a waiver.',
    ]
      .filter(Boolean)
      .join(' ');
  const hasNotes = bids.some((bid) => noteOf(bid) !== '');
  return [
    {
      kind: 'table',
      title: `Bids in round ${number}`,
      head: ['Bidder', 'Demands', ...(hasNotes ? ['Note'] : []), 'Points', 'Eligibility', 'Amount'],
      rows: bids.map((bid) => [
        bid.bidder,
        wonText(bid.goods),
        ...(hasNotes ? [noteOf(bid)] : []),
        wholeNumbers(bid.points),
        wholeNumbers(Number(bid.eligibility.toFixed(2))),
        bid.amount,
      ]),
      textColumns: hasNotes ? 3 : 2,
    },
    {
      kind: 'table',
      title: `Goods in round ${number}`,
      head: ['Good', 'Price', 'Demand', 'Supply', 'Points a lot'],
      rows: goods.map(({ name, supply, points }, good) => [
        name,
        prices[good],
        ...[demand[good], supply, points].map(wholeNumbers),
      ]),
      textColumns: 1,
    },
  ];
}

export function outcomeBlocksOf({ bidders, heldBids, design }: ClockResult): Block[] {
  const showsLosses = design === SMRA.design;
  const concerned = bidders.filter(({ goods, efficientGoods }) => goods.length + efficientGoods.length > 0);
  const kept = bidders
    .filter(({ roundsKept }) => roundsKept > 0)
    .map(({ bidder, roundsKept }) => `${bidder} in ${counted(roundsKept, 'round')}`);
  const losses = sum(bidders.map(({ exposureLoss }) => exposureLoss));
  const held: Block = {
    kind: 'table',
    title: `Supplementary bids that were held below their values${heldBids.length > MOST_HELD_BIDS ? `: the first ${MOST_HELD_BIDS} of ${heldBids.length}` : ''}`,
    head: ['Bidder', 'Package', 'Held by', 'Value', 'Bid'],
    rows: heldBids
      .slice(0, MOST_HELD_BIDS)
      .map(({ bidder, goods, by, value, bid }) => [
        bidder,
        packageText(goods),
        by === 'cap' ? 'The cap on bids' : 'Its budget',
        value,
        bid,
      ]),
    textColumns: 3,
  };
  return [
    {
      kind: 'table',
      title: 'The outcome beside the efficient allocation',
      head: [
        'Bidder',
        'Wins',
        'Efficient package',
        'True value',
        'Payment',
        ...(showsLosses ? ['Loss from exposure'] : []),
        'Efficient value',
      ],
      rows: concerned.map((each) => [
        each.bidder,
        wonText(each.goods),
        wonText(each.efficientGoods),
        each.value,
        each.payment,
        ...(showsLosses ? [each.exposureLoss] : []),
        each.efficientValue,
      ]),
      textColumns: 3,
    },
    ...(losses > 0
      ? [say`Bidders who won only part of what they bid for pay ${losses} more than it is worth to them.`]
      : []),
    kept.length > 0
      ? say`A rule or a budget kept these bidders from their best packages: ${conjoined(kept, 12)}.`
      : say`No rule or budget kept a bidder from its best package in any round.`,
    ...(heldBids.length > 0 ? [held] : []),
  ];
}

export function clockDocument(result: ClockResult, mechanism: string): Document {
  const { name, parameters } = findById(DESIGNS, result.design, 'design');
  const settings = settingsText({ mechanism, parameters: result.parameters, seed: result.seed }, parameters);
  return {
    title: `${name} on ${result.world}`,
    decimals: 2,
    blocks: [
      say`Settings: ${settings}. The payment rule is ${mechanism}.`,
      clockHeadline(result),
      ...roundCharts(result),
      ...outcomeBlocksOf(result),
    ],
  };
}
