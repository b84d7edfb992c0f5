// The sheets that hold what a table of bids cannot: the rules, the suppliers' terms, and the bands and lots of an assignment stage.
import { stageOptions } from '../../../shared/auction/assignment/bands.ts';
import type { Auction, Bidder } from '../../../shared/auction/auction.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import { limitLabel } from '../../../shared/auction/constraints/limits/limitText.ts';
import { tagsText } from '../../../shared/auction/packageText.ts';
import { hasFreeDisposal } from '../../../shared/auction/tender.ts';
import { RULE_ROWS, SHEETS } from '../xlsx/sheetTitles.ts';
import type { SheetName } from '../xlsx/sheetTitles.ts';
import type { Row } from './bidTable.ts';

export type NamedSheet = readonly [name: string, rows: readonly Row[]];

/** The keys of the rules and terms that these sheets hold. */
export const IN_RULE_SHEETS = ['caps', 'limits', 'tieBreaks', 'freeDisposal', 'adjustment', 'discounts'];

/** A sheet without a row is left out, unless it is `needed`. */
function sheet(name: SheetName, rows: readonly Row[], needed = false): NamedSheet[] {
  return rows.length > 0 || needed ? [[name, [SHEETS[name], ...rows]]] : [];
}

function limitRow(limit: Limit): Row {
  const {
    name,
    measure,
    bidders,
    goods,
    within = [],
    per,
    each,
    min,
    max,
    minShare,
    maxShare,
    ifWinning,
  } = limit;
  const groups = within.flatMap(([grouping, names]) => names.map((group) => `${grouping} = ${group}`));
  const flag = (value?: boolean): string | undefined => (value === undefined ? value : value ? 'Yes' : 'No');
  const cells = [
    name,
    measure,
    tagsText(bidders),
    tagsText(goods),
    tagsText(groups),
    per,
    flag(each),
    min,
    max,
    minShare,
    maxShare,
    flag(ifWinning),
  ];
  return cells.map((cell) => cell ?? null);
}

function termRows({ name, adjustment, discounts = [] }: Bidder): Row[] {
  return [
    ...(adjustment === undefined ? [] : [[name, adjustment, null, null, null]]),
    ...discounts.map(({ from, measure = null, rate }) => [name, null, from, measure, rate]),
  ];
}

export function ruleSheets({ rules, bidders, bids }: Auction): NamedSheet[] {
  const { limits = [], caps, tieBreaks = [], reserveMethod } = rules;
  const holdings = limits.flatMap((limit, index): Row[] => [
    ...(limit.held ?? []).map(([bidder, amount]) => [limitLabel(limit, index), bidder, null, amount]),
    ...(limit.heldIn ?? []).map(({ bidder, group, amount }) => [
      limitLabel(limit, index),
      bidder,
      group,
      amount,
    ]),
  ]);
  const settings = [
    ...(reserveMethod === 'seller-bid' ? [] : [[RULE_ROWS.reserveMethod, reserveMethod]]),
    ...(hasFreeDisposal({ rules }) ? [] : [[RULE_ROWS.freeDisposal, 'No']]),
    ...tieBreaks.map(({ prefer, measure }) => [RULE_ROWS[prefer], measure]),
  ];
  const bidding = new Set(bids.map(({ bidder }) => bidder));
  return [
    ...sheet('Limits', limits.map(limitRow)),
    ...sheet('Holdings', holdings),
    ...sheet(
      'Caps',
      caps.map((cap) => [tagsText(cap.bidders), tagsText(cap.goods), cap.maxUnits]),
    ),
    ...sheet('Rules', settings),
    ...sheet('Terms', bidders.flatMap(termRows)),
    ...sheet(
      'Bidders',
      bidders
        .filter(({ name }) => !bidding.has(name))
        .map(({ name, language }) => [name, language.toUpperCase()]),
    ),
  ];
}

/** The first sheet lists every option, so that it can be handed out and filled in. */
export function stageSheets(stage: Auction): NamedSheet[] {
  const options = stageOptions(stage).map(({ bidder, band, start, lots, bid }) => [
    bidder,
    band,
    start,
    start + lots - 1,
    bid?.price ?? null,
    bid?.id ?? null,
  ]);
  const lots = stage.bidders.flatMap(({ name, lots: won = [], basePrice = null }): Row[] =>
    won.length > 0
      ? won.map(([band, count], index) => [name, band, count, index === 0 ? basePrice : null])
      : [[name, null, null, basePrice]],
  );
  return [
    ['Bids', [['Bidder', 'Band', 'First block', 'Last block', 'Price', 'Bid id'], ...options]],
    ...sheet(
      'Bands',
      stage.goods.map(({ name, supply, unsold = 'together' }) => [name, supply, unsold]),
      true,
    ),
    ...sheet('Lots', lots, true),
  ];
}
