import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import type { Description } from '../../../shared/parameters/parameters.ts';
import type { Offer } from '../../../shared/studies/explanation.ts';
import { conjoined, quote } from '../../../shared/text/wording.ts';
import type { Market, MarketWinner } from '../../market/market.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { BARRED, valueOf } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import { apartFrom, biddersOf, ledgerTable, moneyOf, netNote, offerOf } from '../explaining/ledgerTable.ts';
import { agrees, misfit } from '../explaining/pastRun.ts';
import { winnerInMarket } from '../explaining/priceQuestion.ts';
import type { PriceQuestion, PriceReason } from '../explaining/priceQuestion.ts';

interface VcgAccount {
  readonly data: { readonly vcg: number; readonly without: Offer };
  readonly blocks: readonly Block[];
  /** The note that ends an explanation, where bids count as less than their prices. */
  readonly notes: readonly Block[];
}

/** For a winner that a floor makes indispensable, or worth more to the others than its own bid. */
function raisedAccount(
  market: Market,
  { bidder, floor, prepaid }: MarketWinner,
  isIndispensable: boolean,
): VcgAccount {
  const price = moneyOf(market, floor + prepaid);
  const cause = isIndispensable
    ? say`${bidder} is indispensable: without it, no allocation obeys the limits.`
    : say`Without ${bidder}, the limits would leave the other bidders with less than they have now.`;
  return {
    data: { vcg: price, without: offerOf(market, [], []) },
    blocks: [cause, say`So its VCG price is raised to the least that it may pay, ${price}.`],
    notes: [],
  };
}

/** Who would have won instead. */
async function vcgAccount(question: PriceQuestion): Promise<VcgAccount> {
  const { cleared, own } = winnerInMarket(question);
  const { market, allocation } = cleared;
  const { bidder, columns, floor, prepaid } = own;
  const { deadline } = question;
  const values = market.values.map((value, column) =>
    market.bids[column].bidder === bidder ? BARRED : value,
  );
  const others = apartFrom(allocation, columns);
  const solution = await ifFeasible(autoSolver.within(deadline)(market.model, values, { start: others }));
  if (!solution || valueOf(proved(solution).packing, values) < valueOf(others, values))
    return raisedAccount(market, own, !solution);
  const without = proved(solution).packing;
  const harm = valueOf(without, values) - valueOf(others, values);
  const [entering, leaving] = [
    apartFrom(without, others),
    apartFrom(others, without).filter((column) => values[column] > 0),
  ];
  const price = moneyOf(market, Math.max(harm, floor) + prepaid);
  // A winner of an assignment stage must be placed whatever it bids.
  const absent = market.model.band ? `Without the bids of ${bidder}` : `Without ${bidder}`;
  const account =
    harm > 0
      ? [
          say`${absent}, bids from ${conjoined(biddersOf(market, entering))} would have won instead, and the other bidders would have had ${moneyOf(market, harm)} more.`,
          ledgerTable(
            market,
            absent,
            [
              ['Would win', 1, entering],
              ['Would no longer win', -1, leaving],
            ],
            'Gain to the others',
          ),
        ]
      : [say`${absent}, the other bidders would have had no more than they have.`];
  const conclusion =
    prepaid > 0
      ? say`Its package's reserves add ${moneyOf(market, prepaid)}, so its VCG price is ${price}.`
      : floor > harm
        ? say`That is below its package's reserves, so its VCG price is raised to those, ${price}.`
        : say`So its VCG price is ${price}.`;
  const offer = harm > 0 ? offerOf(market, entering, leaving) : offerOf(market, [], []);
  return { data: { vcg: price, without: offer }, blocks: [...account, conclusion], notes: netNote(market) };
}

/** The account of a VCG price that the run states, under its heading. */
export async function statedVcgAccount(question: PriceQuestion, stated?: number | null): Promise<VcgAccount> {
  const account = await vcgAccount(question);
  if (!agrees(question.outcome, stated, account.data.vcg))
    throw misfit(`the VCG price of ${quote(question.winner.bidder)} is ${account.data.vcg}`);
  return { ...account, blocks: [heading('Its VCG price'), ...account.blocks] };
}

export async function vcgReason(question: PriceQuestion): Promise<PriceReason> {
  const { data, blocks, notes } = await statedVcgAccount(question, question.winner.payment);
  return { data, blocks: [...blocks, ...notes] };
}

/** For a rule that does not explain itself, such as a user's: its summary, and how far its price is from VCG's. */
export async function reasonBesideVcg(
  { name, summary }: Description,
  question: PriceQuestion,
): Promise<PriceReason> {
  const { data, blocks, notes } = await vcgAccount(question);
  const { payment } = question.winner;
  const above = difference(payment ?? 0, data.vcg);
  return {
    data,
    blocks: [
      say`The payment rule ${quote(name)} set that price. ${summary}`,
      heading('Its VCG price, for comparison'),
      ...blocks,
      agrees(question.outcome, payment, data.vcg)
        ? say`It pays just that.`
        : say`It pays ${Math.abs(above)} ${above > 0 ? 'more' : 'less'} than that.`,
      ...notes,
    ],
  };
}
