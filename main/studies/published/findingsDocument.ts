// The report of a check, for a reader who has neither Bidbench nor the bids at hand.
import { isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { packageText, subjectText } from '../../../shared/auction/packageText.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import type { PublishedOutcome, PublishedRow } from '../../../shared/outcome/published/published.ts';
import { conjoined, counted } from '../../../shared/text/wording.ts';
import type { Answer } from '../study.ts';
import { isPass, VERDICTS } from './findings.ts';
import type { Allocation, Findings, Verdicts } from './findings.ts';
import { ruleName } from './rulePrices.ts';

function allocationTable(title: string, winners: Allocation): Block {
  const rows = winners.map(({ bidder, goods, start, value }) => [
    bidder,
    subjectText({ items: Object.entries(goods), start }),
    value,
  ]);
  return { kind: 'table', title, head: ['Bidder', 'Wins', 'Bid'], rows, textColumns: 2 };
}

function publishedTable({ rows }: PublishedOutcome): Block {
  const wins = ({ goods, bids, band, start }: PublishedRow): string =>
    start !== undefined
      ? `${band ?? ''} from block ${start}`.trim()
      : goods
        ? packageText(goods)
        : (bids?.join(', ') ?? 'Its only bid');
  return {
    kind: 'table',
    title: 'The outcome that was checked',
    head: ['Bidder', 'Wins', 'Payment'],
    rows: rows.map((row) => [row.bidder, wins(row), row.payment ?? null]),
    textColumns: 2,
  };
}

function questionsFor(buys: boolean, rule: string): Record<keyof Verdicts, string> {
  return {
    feasible: 'Is the allocation made of real bids, and within the rules?',
    optimal: buys ? 'Is it the cheapest award?' : 'Is it optimal?',
    inCore: 'Are the payments in the core?',
    leastRevenue: buys ? 'Is the spend the highest in the core?' : 'Is the revenue the least in the core?',
    followsRule: `Is it what the rule ${rule} gives?`,
  };
}

function evidenceBlocks(
  { faults, better, outOfRange = [], blocking, revenue, verdicts }: Findings,
  buys: boolean,
): Block[] {
  const blocks: Block[] = [];
  if (faults) blocks.push(heading('The allocation is not feasible'), ...faults.map((fault) => say`${fault}`));
  if (better)
    blocks.push(
      heading('The allocation is not optimal'),
      buys ? say`This award costs ${better.by} less.` : say`This allocation is worth ${better.by} more.`,
      allocationTable('A better allocation', better.winners),
    );
  if (blocking ?? outOfRange.length > 0)
    blocks.push(heading('The payments are not in the core'), ...outOfRange.map((fault) => say`${fault}`));
  if (blocking) {
    const who = conjoined(blocking.coalition, 20) || (buys ? 'Buying outside' : 'Selling nothing');
    blocks.push(
      buys
        ? say`${who} could cover the demand for ${blocking.offer}, which is ${blocking.by} less than the buyer now spends, and be no worse off.`
        : say`${who} could offer the seller ${blocking.offer}, which is ${blocking.by} more than the winners pay, and be no worse off.`,
      allocationTable('The blocking coalition', blocking.winners),
    );
  }
  if (revenue && verdicts.leastRevenue === false)
    blocks.push(
      heading(buys ? 'The spend is not the highest in the core' : 'The revenue is not the least in the core'),
      say`The payments total ${revenue.published}, and the ${buys ? 'highest' : 'least'} total in the core is ${revenue.least}.`,
    );
  return blocks;
}

function priceBlocks({ prices, explainedBy, verdicts }: Findings, rule: string): Block[] {
  const blocks: Block[] = [];
  if (prices) {
    const rows = prices.map(({ bidder, published, right, agrees }) => [
      bidder,
      agrees ? 'Yes' : 'No',
      published,
      right,
      difference(published ?? 0, right ?? 0),
    ]);
    blocks.push({
      kind: 'table',
      title: 'Each payment beside the right one',
      head: ['Bidder', 'Agrees', 'Published', rule, 'Difference'],
      rows,
      textColumns: 2,
    });
  }
  if (explainedBy?.length)
    blocks.push(
      say`Among the built-in rules, these payments are those of ${conjoined(explainedBy.map(ruleName), 20)}.`,
    );
  else if (explainedBy && verdicts.followsRule === false)
    blocks.push(say`Neither pay-as-bid, nor VCG, nor any core rule that was tried gives these payments.`);
  return blocks;
}

function titleOf(findings: Findings, rule: string, timedOut: boolean): string {
  const { verdicts } = findings;
  if (isPass(findings, timedOut)) return 'The outcome passes';
  if (verdicts.followsRule && !timedOut) return `The outcome follows ${rule}, but fails another check`;
  return Object.values(verdicts).includes(false) ? 'The outcome fails' : 'The check did not finish';
}

export function findingsDocument(
  auction: Auction,
  published: PublishedOutcome,
  findings: Findings,
  rule: string,
  timedOut: boolean,
): Pick<Answer, 'title' | 'blocks'> {
  const { verdicts, tolerance = 0, notes } = findings;
  const buys = isTender(auction);
  const questions = questionsFor(buys, rule);
  const rows = VERDICTS.map((key) => [
    questions[key],
    verdicts[key] === null ? 'Not settled' : verdicts[key] ? 'Yes' : 'No',
  ]);
  return {
    title: titleOf(findings, rule, timedOut),
    blocks: [
      say`It was checked against the ${counted(auction.bids.length, 'bid')} of “${auction.name}”. Each payment may be off by ${String(tolerance)}.`,
      { kind: 'table', title: 'Verdicts', head: ['Question', 'Answer'], rows, textColumns: 2 },
      ...(timedOut ? [say`The time limit ended the check. What is not settled has not passed.`] : []),
      ...priceBlocks(findings, rule),
      ...notes.map((note) => say`${note}`),
      ...evidenceBlocks(findings, buys),
      publishedTable(published),
    ],
  };
}
