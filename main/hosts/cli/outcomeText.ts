import { amountFormat, difference } from '../../../shared/amounts.ts';
import { decimalsFor } from '../../../shared/auction.ts';
import type { Auction } from '../../../shared/auction.ts';
import { countsText, stagesOf } from '../../../shared/effort.ts';
import type { Effort } from '../../../shared/effort.ts';
import { consensusVerdict, findingsOf } from '../../../shared/findings.ts';
import { isStopped, packageOf, showsVcg, unsoldGoods } from '../../../shared/outcome.ts';
import type { Outcome } from '../../../shared/outcome.ts';
import { packageText } from '../../../shared/packageText.ts';
import { counted } from '../../../shared/wording.ts';
import { tableText } from './tableText.ts';
import { printable } from './terminal.ts';

const UNKNOWN = 'not established';
const PACKAGE_WIDTH = 40;

/** Breaks a long package after a plus sign. */
function wrapped(text: string, width: number): string {
  const lines: string[] = [];
  for (const term of printable(text).split(/(?<= \+ )/)) {
    if (lines.length > 0 && lines[lines.length - 1].length + term.length <= width)
      lines[lines.length - 1] += term;
    else lines.push(term);
  }
  return lines.join('\n');
}

function effortText(effort: Effort): string {
  const stages = stagesOf(effort).map(({ name, seconds }) => [name, `${seconds.toFixed(3)} s`]);
  return [countsText(effort), tableText(stages, 1)].filter(Boolean).join('\n');
}

function findingsText(outcome: Outcome, format: (amount: number) => string): string[] {
  const findings = findingsOf(outcome, format);
  const ironedOut = (outcome.ironing?.ironedOut ?? []).map(({ bidder, bid, value, losesAt }) => [
    printable(bidder),
    printable(bid),
    format(value),
    format(losesAt),
  ]);
  return [
    findings.length > 0 && tableText(findings, 1),
    ironedOut.length > 0 && tableText([['Ironed out', 'Bid id', 'Bid', 'Would lose at'], ...ironedOut], 2),
    consensusVerdict(outcome)?.replaceAll('. ', '.\n'),
  ].filter((part) => typeof part === 'string');
}

export function outcomeText(auction: Auction, outcome: Outcome): string {
  const { winners } = outcome;
  const format = amountFormat(decimalsFor(auction));
  const amount = (value: number | null | undefined): string =>
    typeof value === 'number' ? format(value) : UNKNOWN;
  const withVcg = showsVcg(outcome);
  const head = ['Winner', 'Package', 'Bid', ...(withVcg ? ['VCG'] : []), 'Payment', 'Surplus'];
  const rows = winners.map((winner) => [
    printable(winner.bidder),
    wrapped(packageText(packageOf(winner)), PACKAGE_WIDTH),
    amount(winner.value),
    ...(withVcg ? [amount(winner.vcg)] : []),
    amount(winner.payment),
    winner.payment === null ? '' : amount(difference(winner.value, winner.payment)),
  ]);
  const totals = [
    ['Welfare', amount(outcome.welfare)],
    ...(outcome.objective === outcome.welfare ? [] : [['Net of reserves', amount(outcome.objective)]]),
    ...(isStopped(outcome.status) || outcome.status === 'approximate'
      ? [['Bound', amount(outcome.bound)]]
      : []),
    ['Revenue', amount(outcome.revenue)],
  ];
  const unsold = unsoldGoods(auction, winners);
  return [
    `${printable(auction.name)}: ${outcome.mechanism}, ${outcome.status}, ${outcome.seconds.toFixed(2)} s`,
    rows.length > 0 ? tableText([head, ...rows], 2) : 'No bid wins.',
    tableText(totals, 1),
    ...(outcome.tied ? ['The optimum is tied. "bidbench alternatives" lists the other allocations.'] : []),
    ...(unsold.length > 0
      ? [`${counted(unsold.length, 'good')} left unsold: ${wrapped(packageText(unsold), 2 * PACKAGE_WIDTH)}`]
      : []),
    ...findingsText(outcome, format),
    ...(outcome.effort ? [effortText(outcome.effort)] : []),
  ].join('\n\n');
}
