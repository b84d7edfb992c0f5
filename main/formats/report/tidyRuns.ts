// The runs of a report as tidy tables, which join on the run's number.
import { describingColumns } from '../../../shared/auction/attributes.ts';
import { byName, isTender } from '../../../shared/auction/auction.ts';
import { isDerivedId, ownIdsText } from '../../../shared/auction/bidIds.ts';
import { KINDS, kindsListedIn } from '../../../shared/auction/constraints/constraints.ts';
import { constraintTable } from '../../../shared/auction/constraints/constraintTable.ts';
import { packageText, subjectText, tagsText } from '../../../shared/auction/packageText.ts';
import { hasFreeDisposal, LOT_COLUMNS } from '../../../shared/auction/tender.ts';
import { dataRows } from '../../../shared/document/dataRows.ts';
import type { Document } from '../../../shared/document/document.ts';
import { decimalsOf, difference } from '../../../shared/numbers/amounts.ts';
import { surplusOf } from '../../../shared/outcome/layout/bidTables.ts';
import { awardByLot } from '../../../shared/outcome/layout/tender.ts';
import { packageOf } from '../../../shared/outcome/outcome.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import { wordsFor } from '../../../shared/outcome/tenderOutcome.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { listed } from '../../../shared/text/wording.ts';
import { inputsOf, losersOf, summaryCaveats } from './contents.ts';
import type { ReportedRun } from './contents.ts';
import { dataTable } from './dataTable.ts';
import type { Column, DataTable } from './dataTable.ts';
import { MOST_DECIMALS } from './sheets.ts';

type Runs = readonly ReportedRun[];
type Amount = number | null | undefined;

/** How many names a cell of the summary lists. */
const MOST_NAMES = 30;

export const yesOrNo = (holds: boolean): string => (holds ? 'yes' : 'no');
const decimalsIn = (runs: Runs): number => Math.max(...runs.map(({ decimals }) => decimals));
const less = (a: Amount, b: Amount): number | null =>
  typeof a === 'number' && typeof b === 'number' ? difference(a, b) : null;

/** The runs of another auction than the first run's have no difference from it. */
const isComparable = (run: ReportedRun, [first]: Runs): boolean => run.auctionId === first.auctionId;

const WHICH_RUN: readonly Column<ReportedRun>[] = [
  ['Run', ({ id }) => id],
  ['Auction', ({ auctionName }) => auctionName],
  ['Scenario', ({ scenario }) => scenario?.name],
  ['Mechanism', ({ mechanismName }) => mechanismName],
];

const STANDING: readonly Column<ReportedRun>[] = [
  ['Status', ({ outcome }) => outcome.status],
  ['Stale', ({ stale }) => yesOrNo(stale)],
  ['Caveats', (run) => summaryCaveats(run).join(' ')],
  ['Changes', ({ scenario }) => scenario?.changes.join('; ')],
];

export const IN_WORDS: readonly Column<ReportedRun>[] = [
  ['Rule', ({ rule }) => rule],
  ['Run label', ({ record }) => record.label],
  ['Run note', ({ record }) => record.note],
];

export function summaryTable(runs: Runs, currency: string): DataTable {
  const [decimals, { outcome: first }] = [decimalsIn(runs), runs[0]];
  const against =
    (figure: 'revenue' | 'welfare') =>
    (run: ReportedRun): Amount =>
      isComparable(run, runs) ? less(run.outcome[figure], first[figure]) : null;
  const [words, hasSales] = [wordsFor(runs), runs.some(({ auction }) => !isTender(auction))];
  const savings: Column<ReportedRun> = ['Savings', ({ outcome }) => outcome.savings, decimals];
  const differences: Column<ReportedRun>[] = [
    [`${words.revenue} against the first run`, against('revenue'), decimals],
    [`${words.welfare} against the first run`, against('welfare'), decimals],
  ];
  return dataTable('Summary', runs, [
    ...WHICH_RUN,
    [
      'Winners',
      ({ outcome }) =>
        listed(
          outcome.winners.map(({ bidder }) => bidder),
          ', ',
          MOST_NAMES,
        ),
    ],
    ['Losers', (run) => listed(losersOf(run), ', ', MOST_NAMES)],
    [words.revenue, ({ outcome }) => outcome.revenue, decimals],
    [words.welfare, ({ outcome }) => outcome.welfare, decimals],
    ...(runs.some(({ outcome }) => outcome.savings !== undefined) ? [savings] : []),
    ...(runs.length > 1 ? differences : []),
    [
      hasSales ? 'Net of reserves' : 'With bonuses and penalties',
      ({ outcome }) => outcome.objective,
      decimals,
    ],
    ['Bound', ({ outcome }) => outcome.bound, decimals],
    ['Currency', () => currency],
    ...STANDING,
    ...IN_WORDS,
  ]);
}

interface Win {
  readonly run: ReportedRun;
  /** A run in which nobody wins still has a row. */
  readonly winner?: Winner;
}

/** `more` are further columns about the run, for a file that has no other table. */
export function winnersTable(
  runs: Runs,
  currency: string,
  more: readonly Column<ReportedRun>[] = [],
): DataTable {
  const [decimals, { outcome: first }] = [decimalsIn(runs), runs[0]];
  const wins = runs.flatMap((run): Win[] =>
    run.outcome.winners.length > 0 ? run.outcome.winners.map((winner) => ({ run, winner })) : [{ run }],
  );
  const ofRun = ([title, cellOf, shown]: Column<ReportedRun>): Column<Win> => {
    const cells = new Map(runs.map((run) => [run, cellOf(run)]));
    return [title, ({ run }) => cells.get(run), shown];
  };
  const paidFirst = new Map(first.winners.map(({ bidder, payment }) => [bidder, payment]));
  const change: Column<Win> = [
    'Payment against the first run',
    ({ run, winner }) =>
      winner && isComparable(run, runs)
        ? less(winner.payment, paidFirst.get(winner.bidder) ?? (first.revenue === null ? null : 0))
        : null,
    decimals,
  ];
  return dataTable('Winners', wins, [
    ...WHICH_RUN.map(ofRun),
    ['Winner', ({ winner }) => winner?.bidder],
    ['Package', ({ winner }) => winner && packageText(packageOf(winner))],
    ['Bid', ({ winner }) => winner?.value, decimals],
    ['Reserve', ({ winner }) => winner?.reserve, decimals],
    ['VCG price', ({ winner }) => winner?.vcg, decimals],
    ['Payment', ({ winner }) => winner?.payment, decimals],
    ['Surplus', ({ winner }) => winner && surplusOf(winner), decimals],
    ...(runs.length > 1 ? [change] : []),
    ['Currency', () => currency],
    ['Bid ids', ({ winner }) => winner && ownIdsText(winner.bids)],
    ...[...STANDING, ...more].map(ofRun),
  ]);
}

/** A comparison's figures, turned so that each run has a row. */
export function comparisonTables({ blocks, decimals }: Document, runs: Runs): DataTable[] {
  const outcomes = blocks.find((block) => block.kind === 'table');
  if (!outcomes) return [];
  const turned = runs.map(({ id }, index): Cell[] => [id, ...outcomes.rows.map((row) => row[index + 1])]);
  const [head, ...rows] = dataRows({
    ...outcomes,
    head: ['Run', ...outcomes.rows.map(([title]) => String(title))],
    rows: turned,
  });
  const isMoney = (column: number): boolean =>
    column > 0 && turned.some((row) => typeof row[column] === 'number');
  return [
    {
      name: 'Comparison',
      head: head.map(String),
      // A coalition of one bidder who is called "12" is still a name.
      rows: rows.map((row, index) =>
        row.map((cell, column) => (head[column] === 'Blocking coalition' ? turned[index][column] : cell)),
      ),
      decimals: head.map((_, column) => (isMoney(column) ? decimals : undefined)),
    },
  ];
}

/** One table for each kind of list that the runs' mechanisms make. */
function bidListTables(runs: Runs): DataTable[] {
  const lists = runs.flatMap(({ id, part }) => (part.bidList ? { id, ...part.bidList } : []));
  return Array.from(
    Map.groupBy(lists, ({ title }) => title),
    ([name, alike]) => ({
      name,
      head: ['Run', 'Bidder', ...alike[0].head],
      rows: alike.flatMap(({ id, rows }) => rows.map(({ bidder, amounts }) => [id, bidder, ...amounts])),
      decimals: [undefined, undefined, ...alike[0].head.map(() => decimalsIn(runs))],
    }),
  );
}

export function detailTables(runs: Runs): DataTable[] {
  const inputs = inputsOf(runs);
  const table = (name: string, head: string[], rowsOf: (run: ReportedRun) => Cell[][]): DataTable => ({
    name,
    head: ['Run', ...head],
    rows: runs.flatMap((run) => rowsOf(run).map((row) => [run.id, ...row])),
  });
  const awardTables = [
    table('Award by lot', ['Lot', 'Supplier', 'Units', 'Spend', 'Baseline', 'Saving'], (run) =>
      isTender(run.auction) && run.outcome.status !== 'infeasible'
        ? awardByLot(run).rows.map(([lot, supplier, units, spend, baseline = null, saving = null]) => [
            lot,
            supplier,
            Number(units),
            spend,
            baseline,
            saving,
          ])
        : [],
    ),
    table(
      'Limit costs',
      ['Limit', 'Binds', runs.every(({ auction }) => isTender(auction)) ? 'Cost' : 'Cost in welfare'],
      ({ outcome: { limits = [] } }) => limits.map(({ name, binds, cost }) => [name, yesOrNo(binds), cost]),
    ),
    table('Places', ['Winner', 'Band', 'First block', 'Lots', 'Bid', 'Payment'], ({ outcome }) =>
      outcome.winners.flatMap(({ bidder, placements = [] }) =>
        placements.map(({ band, start, lots, value, payment }) => [
          bidder,
          band,
          start,
          lots,
          value,
          payment,
        ]),
      ),
    ),
    table('Final statement', ['Winner', 'Base price', 'Assignment price', 'Total'], ({ outcome }) =>
      outcome.winners.flatMap(({ bidder, basePrice, payment, total = null }) =>
        basePrice === undefined ? [] : [[bidder, basePrice, payment, total]],
      ),
    ),
  ];
  return [
    table('Goods won', ['Winner', 'Good', 'Units'], ({ outcome }) =>
      outcome.winners.flatMap((winner) => packageOf(winner).map((item) => [winner.bidder, ...item])),
    ),
    table('Losers', ['Bidder'], (run) => losersOf(run).map((name) => [name])),
    ...bidListTables(runs),
    ...awardTables.filter(({ rows }) => rows.length > 0),
    table('Settings', ['Setting', 'Value'], ({ auction, outcome, record }) => [
      ['Inputs', inputs.get(auction) ?? ''],
      isTender(auction)
        ? ['Free disposal', yesOrNo(hasFreeDisposal(auction))]
        : ['Reserve method', auction.rules.reserveMethod],
      ['Mechanism', outcome.mechanism],
      ...(outcome.rule ? [['SHA-256 of the rule', outcome.rule.sha256]] : []),
      ...Object.entries(outcome.parameters),
      ['Seed', outcome.seed],
      ...(record.timeLimit === undefined ? [] : [['Time limit (s)', record.timeLimit]]),
      ['Bidbench version', record.version],
      ['Started', record.startedAt],
    ]),
  ];
}

export function inputTables(runs: Runs): DataTable[] {
  const versions = [...inputsOf(runs)];
  const exact = (amounts: readonly number[]): number => Math.max(2, decimalsOf(amounts, MOST_DECIMALS));
  const goods = versions.flatMap(([auction, inputs]) => auction.goods.map((good) => ({ ...good, inputs })));
  // A reader of the tables may count on those of the caps, even without a row.
  const kinds = KINDS.filter((kind) => versions.some(([{ rules }]) => kindsListedIn(rules).includes(kind)));
  const constraintTables = kinds.map((kind): DataTable => {
    const { title, head } = constraintTable({}, kind);
    const rows = versions.flatMap(([{ rules }, inputs]) =>
      constraintTable(rules, kind).rows.map((row) => [inputs, ...row]),
    );
    return { name: title, head: ['Inputs', ...head], rows };
  });
  const bids = versions.flatMap(([auction, inputs]) => {
    const bidders = byName(auction.bidders);
    return auction.bids.map((bid) => ({ ...bid, inputs, language: bidders.get(bid.bidder)?.language }));
  });
  const which: Column<{ inputs: string }> = ['Inputs', ({ inputs }) => inputs];
  return [
    dataTable('Goods', goods, [
      which,
      ['Good', ({ name }) => name],
      [runs.every(({ auction }) => isTender(auction)) ? 'Demand' : 'Supply', ({ supply }) => supply],
      ['Reserve', ({ reserve }) => reserve, exact(goods.map(({ reserve }) => reserve))],
      ...describingColumns(goods),
      ...(runs.some(({ auction }) => isTender(auction)) ? LOT_COLUMNS : []),
    ]),
    ...constraintTables,
    dataTable('Bids', bids, [
      which,
      ['Bidder', ({ bidder }) => bidder],
      ['Language', ({ language }) => language?.toUpperCase()],
      ['Package', subjectText],
      ['Price', ({ price }) => price, exact(bids.map(({ price }) => price))],
      ['Exclusive tags', ({ exclusive }) => tagsText(exclusive)],
      ['Bid id', ({ id }) => (isDerivedId(id) ? null : id)],
    ]),
  ];
}
