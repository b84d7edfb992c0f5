// How far each supplier's bids were from changing the award.
import { mergePackages } from '../../../shared/auction/auction.ts';
import { readingPricesIn } from '../../../shared/auction/constraints/constraints.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { supplierWithTerms } from '../../../shared/auction/tender.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { packageOf } from '../../../shared/outcome/outcome.ts';
import type { NoInput } from '../../../shared/studies/fields.ts';
import { counted, quote } from '../../../shared/text/wording.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { moneyOf } from '../../mechanisms/explaining/ledgerTable.ts';
import { clearedOf } from '../../mechanisms/explaining/pastRun.ts';
import { findMechanism } from '../../mechanisms/mechanisms.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { BARRED, valueOf } from '../../solver/packingModel.ts';
import { proved, Stopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { ensureSound } from '../check/storedResult.ts';
import { ensurePriced } from '../study.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';

export interface Margin {
  readonly supplier: string;
  /** How much less it had to ask, in all, to win. Null if no price of zero or more would do. */
  readonly lowerBy: number | null;
  /** What it would then win, and what it asks for that now. */
  readonly goods: Readonly<Record<string, number>>;
  readonly bids: readonly string[];
  readonly price: number;
}

/** The cheapest award in which a loser wins something costs more than the optimum, and the loser must make that up. */
async function marginOf(
  { market, allocation }: Submarket,
  supplier: string,
  deadline: Deadline,
): Promise<Margin> {
  const { model, values, bids, auction, discountRates } = market;
  const own = market.columnsOf.get(supplier) ?? [];
  const wins = { terms: own.map((column) => [column, 1] as const), anyOf: [], min: 1 };
  const solution = await ifFeasible(
    autoSolver.within(deadline)({ ...model, conditions: [...(model.conditions ?? []), wins] }, values),
  );
  const packing = solution ? proved(solution).packing : [];
  const won = packing.filter((column) => bids[column].bidder === supplier);
  const { adjustment = 0 } = auction.bidders.find(({ name }) => name === supplier) ?? {};
  const evaluated = moneyOf(market, valueOf(allocation, values) - valueOf(packing, values));
  const lowerBy = tidy(evaluated / (1 + adjustment) / (1 - (discountRates?.[won[0]] ?? 0)));
  const price = tidy(sum(won.map((column) => bids[column].price)));
  return {
    supplier,
    lowerBy: solution && lowerBy <= price ? lowerBy : null,
    goods: Object.fromEntries(mergePackages(won.map((column) => bids[column].items))),
    bids: won.map((column) => bids[column].id),
    price,
  };
}

function ensureAnswerable(run: StudiedRun): void {
  ensurePriced(run);
  ensureSound(run);
}

function ensurePricesFree({ auction }: StudiedRun): void {
  const limit = readingPricesIn(auction.rules);
  if (limit)
    throw new InputError(
      `That cannot be worked out under ${limit.name}, where a lower price also changes what is allowed.`,
    );
}

async function margins(run: StudiedRun, tools: Tools): Promise<Answer<{ margins: Margin[] }>> {
  ensureAnswerable(run);
  ensurePricesFree(run);
  const cleared = clearedOf(run);
  const losers = run.auction.bidders.filter(({ name }) =>
    run.outcome.winners.every(({ bidder }) => bidder !== name),
  );
  const found: Margin[] = [];
  try {
    for (const { name } of losers) {
      tools.progress({
        phase: `Supplier ${found.length + 1} of ${losers.length}`,
        fraction: found.length / losers.length,
      });
      found.push(await marginOf(cleared, name, tools.deadline));
    }
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
  }
  const rows = found.map(({ supplier, goods, price, lowerBy }) => [
    supplier,
    packageText(Object.entries(goods)),
    price,
    lowerBy,
    lowerBy === null || price === 0 ? null : `${((100 * lowerBy) / price).toFixed(1)}%`,
  ]);
  const timedOut = found.length < losers.length;
  return {
    title: 'How much lower the losers had to bid',
    data: { margins: found },
    timedOut,
    blocks:
      losers.length === 0
        ? [say`Every supplier wins something.`]
        : [
            ...(timedOut
              ? [
                  say`The time limit ended this after ${String(found.length)} of ${counted(losers.length, 'loser')}.`,
                ]
              : []),
            {
              kind: 'table',
              title: 'The losing suppliers',
              head: ['Supplier', 'Nearest to winning', 'It asks', 'Lower by', 'Share'],
              rows,
              textColumns: 2,
            },
            say`At that much less for those lots, with all other bids as they are, the supplier ties with the award. A dash means that no price would do for them.`,
          ],
  };
}

/** For a winner, what the buyer would do without it. For a loser, how much lower it had to bid. */
export async function whyInTender(
  run: StudiedRun,
  supplier: string,
  { deadline }: Tools,
): Promise<Answer<{ payment?: number; lowerBy?: number | null }>> {
  if (run.auction.bidders.every(({ name }) => name !== supplier))
    throw new InputError(`unknown supplier ${quote(supplier)}`);
  ensureAnswerable(run);
  const cleared = clearedOf(run);
  const winner = run.outcome.winners.find(({ bidder }) => bidder === supplier);
  if (!winner) {
    ensurePricesFree(run);
    const { lowerBy, goods, price } = await marginOf(cleared, supplier, deadline);
    const reason =
      lowerBy === null
        ? say`No cut in the price of the lots that it came nearest to winning would have been enough within the rules.`
        : say`It came nearest with ${packageText(Object.entries(goods))}, for which it asks ${price}. It had to ask ${lowerBy} less for that to tie with the award.`;
    return { title: `Why ${supplier} wins nothing`, data: { lowerBy }, blocks: [reason] };
  }
  const { model, values, bids } = cleared.market;
  const others = values.map((value, column) => (bids[column].bidder === supplier ? BARRED : value));
  const solution = await ifFeasible(
    autoSolver.within(deadline)(model, others, { start: cleared.allocation }),
  );
  const saves =
    solution &&
    moneyOf(cleared.market, valueOf(cleared.allocation, values) - valueOf(proved(solution).packing, values));
  const payment = winner.payment ?? 0;
  const blocks: Block[] = [
    say`${supplier} supplies ${packageText(packageOf(winner))}, for which it asks ${winner.value}${winner.discount ? ` after its discount of ${tidy(100 * winner.discount)}%` : ''}, and is paid ${payment}.`,
    saves === undefined
      ? say`It is indispensable: no award obeys the rules without it.`
      : say`Without it, the cheapest award would cost ${saves} more.${supplierWithTerms(run.auction) ? '' : ' Its VCG payment is its bid plus that much.'}`,
    say`${findMechanism(run.outcome)?.pricesTenders ?? ''}`,
  ];
  return { title: `Why ${supplier} is paid this`, data: { payment }, blocks };
}

export const marginsStudy: Study<'margins', NoInput, { margins: Margin[] }> = {
  kind: 'margins',
  version: 1,
  title: 'How much lower?',
  about: 'run',
  kinds: ['tender'],
  input: {},
  command: { summary: 'say how much lower each losing supplier of a tender had to bid' },
  form: { label: 'How much lower?', needsPrices: true },
  answer: ({ runs: [run] }, _, tools) => margins(run, tools),
  isTooEarly: ({ revenue }) => revenue === null,
  emptyData: () => ({ margins: [] }),
};
