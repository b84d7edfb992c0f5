import { decimalsFor } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { isDerivedId } from '../../../shared/auction/bidIds.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { amountFormat, difference } from '../../../shared/numbers/amounts.ts';
import { allocationTables, winnerPackageWriter } from '../../../shared/outcome/allocationTable.ts';
import { countsText, stagesOf } from '../../../shared/outcome/effort.ts';
import type { Effort } from '../../../shared/outcome/effort.ts';
import { consensusVerdict, findingsOf } from '../../../shared/outcome/findings.ts';
import {
  hasResult,
  isStopped,
  showsVcg,
  stoppedEarly,
  unsoldGoods,
} from '../../../shared/outcome/outcome.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { roundingNote } from '../../../shared/outcome/rounding.ts';
import { printable } from '../../../shared/text/printable.ts';
import { counted } from '../../../shared/text/wording.ts';
import { tableText, wrappedSum } from '../../formats/text/tableText.ts';
import { allocationText } from './allocationText.ts';

const UNKNOWN = 'not established';
const PACKAGE_WIDTH = 40;

function effortText(effort: Effort): string {
  const stages = stagesOf(effort).map(({ name, seconds }) => [name, `${seconds.toFixed(3)} s`]);
  return [countsText(effort), tableText(stages, 1)].filter(Boolean).join('\n');
}

/** A large award's table has a column for what is unsold, so it needs no list. */
function goodsText(auction: Auction, { winners }: RunResult): string[] {
  const table = allocationTables(auction.goods, winners).at(0);
  if (table) return [allocationText(table)];
  const unsold = unsoldGoods(auction, winners);
  if (unsold.length === 0) return [];
  return [
    `${counted(unsold.length, 'good')} left unsold: ${wrappedSum(packageText(unsold), 2 * PACKAGE_WIDTH)}`,
  ];
}

function findingsText({ bids }: Auction, outcome: RunResult, format: (amount: number) => string): string[] {
  const findings = findingsOf(outcome, format);
  const nameOf = (id: string): string =>
    isDerivedId(id)
      ? wrappedSum(packageText(bids.find((bid) => bid.id === id)?.items ?? []), PACKAGE_WIDTH)
      : printable(id);
  const ironedOut = (outcome.ironing?.ironedOut ?? []).map(({ bidder, bid, value, losesAt }) => [
    printable(bidder),
    nameOf(bid),
    format(value),
    format(losesAt),
  ]);
  return [
    findings.length > 0 && tableText(findings, 1),
    ironedOut.length > 0 && tableText([['Ironed out', 'Which bid', 'Bid', 'Would lose at'], ...ironedOut], 2),
    consensusVerdict(outcome)?.replaceAll('. ', '.\n'),
  ].filter((part) => typeof part === 'string');
}

export function outcomeText(auction: Auction, outcome: RunResult): string {
  const { winners } = outcome;
  const format = amountFormat(decimalsFor(auction));
  const amount = (value: number | null | undefined): string =>
    typeof value === 'number' ? format(value) : UNKNOWN;
  const heading = `${printable(auction.name)}: ${outcome.mechanism}, ${outcome.status}, ${outcome.seconds.toFixed(2)} s`;
  if (isStopped(outcome.status) && !hasResult(outcome)) {
    const bound = outcome.bound === null ? '' : ` None can exceed ${format(outcome.bound)}.`;
    return `${heading}\n\nNo result: the run ${stoppedEarly(outcome.status)}.${bound}`;
  }
  const withVcg = showsVcg(outcome);
  const head = ['Winner', 'Package', 'Bid', ...(withVcg ? ['VCG'] : []), 'Payment', 'Surplus'];
  const packageCell = winnerPackageWriter(auction.goods, winners);
  const rows = winners.map((winner) => [
    printable(winner.bidder),
    wrappedSum(packageCell(winner), PACKAGE_WIDTH),
    amount(winner.value),
    ...(withVcg ? [amount(winner.vcg)] : []),
    amount(winner.payment),
    winner.payment === null ? '' : amount(difference(winner.value, winner.payment)),
  ]);
  const rounding = roundingNote(outcome, format);
  const totals = [
    ['Welfare', amount(outcome.welfare)],
    ...(outcome.objective === outcome.welfare ? [] : [['Net of reserves', amount(outcome.objective)]]),
    ...(isStopped(outcome.status) || outcome.status === 'approximate'
      ? [['Bound', amount(outcome.bound)]]
      : []),
    ['Revenue', amount(outcome.revenue)],
  ];
  return [
    heading,
    rows.length > 0 ? tableText([head, ...rows], 2) : 'No bid wins.',
    tableText(totals, 1),
    ...(rounding ? [rounding] : []),
    ...(outcome.tied ? ['The optimum is tied. "bidbench alternatives" lists the other allocations.'] : []),
    ...goodsText(auction, outcome),
    ...findingsText(auction, outcome, format),
    ...(outcome.effort ? [effortText(outcome.effort)] : []),
  ].join('\n\n');
}
