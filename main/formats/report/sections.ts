import { decimalsFor } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { ownIdsText } from '../../../shared/auction/bidIds.ts';
import { packageText, tagsText } from '../../../shared/auction/packageText.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block, TableBlock } from '../../../shared/document/document.ts';
import { difference, sum, tidy } from '../../../shared/numbers/amounts.ts';
import { allocationTables, winnerPackageWriter } from '../../../shared/outcome/allocationTable.ts';
import { countsText } from '../../../shared/outcome/effort.ts';
import { consensusVerdict, findingsOf } from '../../../shared/outcome/findings.ts';
import { packageOf, showsVcg, unsoldGoods } from '../../../shared/outcome/outcome.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import type { RunSummary } from '../../../shared/project/project.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import type { ReportBlock, ReportTable, Section } from './report.ts';

function table(title: string, head: string[], textColumns: number, rows: Cell[][]): TableBlock[] {
  return rows.length > 0 ? [{ kind: 'table', title, head, rows, textColumns }] : [];
}

/** Takes the derived ids out of a column of ids, and takes the column out if that leaves it empty. */
function withOwnIds(
  { head, rows, textColumns }: TableBlock,
  column: number,
  ids: readonly (readonly string[])[],
): Pick<TableBlock, 'head' | 'rows' | 'textColumns'> {
  const own = ids.map(ownIdsText);
  if (own.some(Boolean))
    return { head, textColumns, rows: rows.map((row, index) => row.with(column, own[index] ?? '')) };
  return {
    head: head.toSpliced(column, 1),
    textColumns: textColumns - 1,
    rows: rows.map((row) => row.toSpliced(column, 1)),
  };
}

function totalOf(cells: readonly Cell[]): Cell {
  return cells.every((cell) => typeof cell === 'number') ? tidy(sum(cells)) : null;
}

function winnersTable({ goods }: Auction, outcome: RunResult): ReportTable[] {
  const { winners } = outcome;
  const [withVcg, packageCell] = [showsVcg(outcome), winnerPackageWriter(goods, winners)];
  const head = [
    'Winner',
    'Package',
    'Bid ids',
    'Bid',
    ...(withVcg ? ['VCG price'] : []),
    'Payment',
    'Surplus',
  ];
  const rows = winners.map((winner) => {
    const { bidder, bids, value, vcg = null, payment } = winner;
    const surplus = payment === null ? null : difference(value, payment);
    return [
      bidder,
      packageText(packageOf(winner)),
      bids.join(', '),
      value,
      ...(withVcg ? [vcg] : []),
      payment,
      surplus,
    ];
  });
  return table('Winners and payments', head, 3, rows).map((block) => {
    const brief = rows.map((row, index) => row.with(1, packageCell(winners[index])));
    const totals = head
      .slice(3)
      .map((title, column) =>
        title === 'Payment' ? outcome.revenue : totalOf(rows.map((row) => row[column + 3])),
      );
    const endsInTotal = winners.length > 1;
    const onPage = { ...block, rows: endsInTotal ? [...brief, ['Total', '', '', ...totals]] : brief };
    return {
      ...block,
      onPage: {
        endsInTotal,
        ...withOwnIds(
          onPage,
          2,
          winners.map(({ bids }) => bids),
        ),
      },
    };
  });
}

function ironedOutTable({ ironing }: RunResult): ReportTable[] {
  const bids = ironing?.ironedOut ?? [];
  const rows = bids.map(({ bidder, bid, value, losesAt }) => [bidder, bid, value, losesAt]);
  return table('Ironed out', ['Bidder', 'Bid id', 'Bid', 'Would lose at'], 2, rows).map((block) => ({
    ...block,
    onPage: withOwnIds(
      block,
      1,
      bids.map(({ bid }) => [bid]),
    ),
  }));
}

export function outcomeBlocks(auction: Auction, outcome: RunResult): ReportBlock[] {
  const { winners } = outcome;
  const [unsold, verdict] = [unsoldGoods(auction, winners), consensusVerdict(outcome)];
  const tables = allocationTables(auction.goods, winners);
  const searchesUsed = countsText({ searches: outcome.effort?.searches, seconds: {} });
  return [
    ...outcome.warnings.map((warning) => say`${warning}`),
    ...table('Result', ['Figure', 'Value'], 1, [
      ['Status', outcome.status],
      ['Welfare', outcome.welfare],
      ...(outcome.objective === outcome.welfare ? [] : [['Net of reserves', outcome.objective]]),
      ...(outcome.status === 'optimal' ? [] : [['Bound', outcome.bound]]),
      ['Revenue', outcome.revenue],
      ...(outcome.tied === undefined ? [] : [['The optimum is tied', outcome.tied ? 'yes' : 'no']]),
      ...findingsOf(outcome, String).map((finding) => [...finding]),
    ]),
    ...(searchesUsed ? [say`${searchesUsed}.`] : []),
    ...(verdict ? [say`${verdict}`] : []),
    ...winnersTable(auction, outcome),
    ...(tables.length > 0 ? [{ kind: 'allocation', tables } as const] : []),
    ...(winners.some(({ payment }) => payment !== null) ? [{ kind: 'payments', winners } as const] : []),
    ...(unsold.length > 0 ? [say`Unsold: ${packageText(unsold)}.`] : []),
    ...ironedOutTable(outcome),
  ];
}

export function settingsBlocks(
  { mechanism, parameters, seed }: RunResult,
  run: Pick<RunSummary, 'version' | 'startedAt' | 'timeLimit'>,
  inputs: string,
): Block[] {
  return table('To reproduce it', ['Setting', 'Value'], 2, [
    ['Bids', `As under "${inputs}"`],
    ['Mechanism', mechanism],
    ...Object.entries(parameters).map(([key, value]) => [key, String(value)]),
    ['Seed', String(seed)],
    ...(run.timeLimit === undefined ? [] : [['Time limit', `${run.timeLimit} s`]]),
    ['Bidbench version', run.version],
    ['Started', run.startedAt],
  ]);
}

export function inputsSection(title: string, auction: Auction): Section {
  const { goods, bidders, bids, rules } = auction;
  const languages = new Map(bidders.map(({ name, language }) => [name, language.toUpperCase()]));
  return {
    title,
    decimals: decimalsFor(auction),
    exact: true,
    blocks: [
      say`The reserve method is ${rules.reserveMethod}.`,
      ...table(
        'Goods',
        ['Good', 'Supply', 'Reserve'],
        1,
        goods.map(({ name, supply, reserve }) => [name, String(supply), reserve]),
      ).map((block) => ({ ...block, foldable: true })),
      ...table(
        'Caps',
        ['Bidders', 'Goods', 'Most units'],
        2,
        rules.caps.map((cap) => [tagsText(cap.bidders), tagsText(cap.goods), String(cap.maxUnits)]),
      ),
      ...table(
        'Bids',
        ['Id', 'Bidder', 'Language', 'Package', 'Exclusive tags', 'Price'],
        5,
        bids.map(({ id, bidder, items, exclusive, price }) => [
          id,
          bidder,
          languages.get(bidder) ?? '',
          packageText(items),
          tagsText(exclusive),
          price,
        ]),
      ).map((block) => ({
        ...block,
        foldable: true,
        onPage: withOwnIds(
          block,
          0,
          bids.map(({ id }) => [id]),
        ),
      })),
    ],
  };
}
