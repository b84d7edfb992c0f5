import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference, sum } from '../../../shared/numbers/amounts.ts';
import type { BindingCoalition } from '../../../shared/studies/explanation.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import { toTicks } from '../../market/market.ts';
import { submarketsOf } from '../../market/submarkets.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { Offers } from '../exact/offers.ts';
import { statedVcgAccount } from '../exact/vcgReason.ts';
import { apartFrom, biddersOf, ledgerTable, moneyOf, offerOf } from '../explaining/ledgerTable.ts';
import { misfit } from '../explaining/pastRun.ts';
import type { PastRun } from '../explaining/pastRun.ts';
import type { PriceQuestion, PriceReason } from '../explaining/priceQuestion.ts';
import { CoreConstraints } from './coreConstraints.ts';
import type { CoreConstraint } from './coreConstraints.ts';
import { referencePoint } from './selection/selectedPrices.ts';
import { selectionOf } from './selection/selection.ts';
import type { CoreSelection } from './selection/selection.ts';
import { weightsOf } from './selection/weights.ts';

const MOST_SEARCHES = 8;

/**
 * Constraints that hold with equality and have the winner among their payers. The first is what would block
 * if it paid a little less, and the others are what would block if a fellow payer made up for that.
 */
async function bindingOn(offers: Offers, winner: number): Promise<CoreConstraint[]> {
  const { payments, blur } = offers;
  const constraints = new CoreConstraints(offers.cleared);
  const nudge = 20 * blur;
  const found = new Map<string, CoreConstraint>();
  const helpers = new Set([-1]);
  let searches = 0;
  for (const helper of helpers) {
    if (++searches > MOST_SEARCHES) break;
    const nudged = payments.map(
      (payment, other) => payment + (other === winner ? -nudge : other === helper ? nudge : 0),
    );
    for (const constraint of constraints.separated(await offers.mostBlocking(nudged))) {
      const { payers, least } = constraint;
      if (
        !payers.includes(winner) ||
        payers.reduce((paid, payer) => paid + payments[payer], 0) > least + blur
      )
        continue;
      found.set(payers.join(), constraint);
      for (const payer of payers) if (payer !== winner) helpers.add(payer);
    }
  }
  return [...found.values()];
}

function coalitionOf(
  { cleared: { market, winners, allocation } }: Offers,
  constraint: CoreConstraint,
  title: string,
): { coalition: BindingCoalition; blocks: Block[] } {
  const rival = constraint.allocation();
  const payers = constraint.payers.map((payer) => winners[payer]);
  const entering = apartFrom(rival, allocation);
  const displaced = payers.flatMap(({ columns }) => columns);
  const givenUp = apartFrom(apartFrom(allocation, rival), displaced);
  const reserves = payers.reduce((total, { prepaid }) => total + prepaid, 0);
  const coalition = {
    ...offerOf(market, entering, givenUp),
    payers: biddersOf(market, displaced),
    least: moneyOf(market, constraint.least + reserves),
  };
  const { offer, least } = coalition;
  const [who, whom] = [conjoined(coalition.bidders), conjoined(coalition.payers, 12)];
  const blocks = [
    reserves > 0
      ? say`${who} offered ${offer} over the reserves to displace ${whom}. With their own reserves of ${moneyOf(market, reserves)}, those winners must pay ${least} in all, and they pay exactly that.`
      : say`${who} offered ${offer} to displace ${whom}. Those winners must pay that much in all, and they pay exactly that.`,
    ledgerTable(
      market,
      title,
      [
        ['Would win', 1, entering],
        ['Would give up', -1, givenUp],
      ],
      'Its offer',
    ),
  ];
  return { coalition, blocks };
}

function ruleText({ reference, distance, minRevenue, weights }: CoreSelection): string {
  const from = {
    vcg: 'the VCG prices',
    zero: 'zero',
    bids: 'the bids',
    shapley: 'the bids less the Shapley payoffs',
    mirrored: 'the mirrored VCG payoffs',
  }[reference];
  const aim = {
    l2: `the least sum of squared distances from ${from}, which spreads an excess as evenly as the coalitions and the bids allow`,
    l1: `the least sum of distances from ${from}, and then of their squares`,
    max: `the least greatest distance from ${from}, and then the least sum of squares`,
    leximin: 'the highest least surplus, then the highest next least, and so on',
  }[distance];
  const weighted = weights === 'equal' ? '' : " Each winner's term is divided by its weight.";
  return `Of the payments that no coalition outbids${minRevenue ? ' and that have the least total' : ''}, the rule takes those with ${aim}.${weighted}`;
}

/** The coalitions that raise a price above VCG, and how the excess was shared. */
async function excessReason(
  run: PastRun,
  bidder: string,
  deadline: Deadline,
): Promise<{ coalitions: BindingCoalition[]; blocks: Block[] }> {
  const offers = new Offers(run, deadline, { unrounded: true });
  const { cleared } = offers;
  const { market, winners } = cleared;
  const own = winners.findIndex((winner) => winner.bidder === bidder);
  const stored = new Map(run.outcome.winners.map((winner) => [winner.bidder, winner]));
  const figuresOf = (name: string): [bid: number, vcg: number, price: number, excess: number] => {
    const { value = 0, vcg, payment, unrounded } = stored.get(name) ?? {};
    const price = unrounded ?? payment ?? 0;
    return [value, vcg ?? 0, price, difference(price, vcg ?? 0)];
  };
  const [, , price, excess] = figuresOf(bidder);
  if (offers.excessOf(await offers.mostBlocking()) > offers.blur)
    throw misfit('its payments are not in the core');
  if (excess <= 0) return { coalitions: [], blocks: [say`The core rule adds nothing to that.`] };
  const selection = selectionOf(run.auction, run.outcome.parameters);
  const binding = await bindingOn(offers, own);
  const sharers = [...new Set([own, ...binding.flatMap(({ payers }) => payers)])];
  const vcg = new Map(
    winners.map(({ bidder: name, prepaid }) => [name, toTicks(market, figuresOf(name)[1]) - prepaid]),
  );
  const weights = selection.weights === 'equal' ? undefined : weightsOf(selection, cleared, vcg);
  const solver = {
    solve: autoSolver.within(deadline),
    announce: (): void => {},
    leastRevenue: () => Promise.resolve(sum(offers.payments)),
  };
  const derived =
    ['shapley', 'mirrored'].includes(selection.reference) && selection.distance !== 'leximin'
      ? await referencePoint(selection, submarketsOf(cleared), vcg, solver, run.outcome.seed)
      : undefined;
  const explained = binding.map((constraint, index) =>
    coalitionOf(offers, constraint, `Coalition ${index + 1}`),
  );
  const blocks: Block[] = [
    heading('The coalitions that bind'),
    ...explained.flatMap((each) => each.blocks),
    ...(binding.length === 0
      ? [say`No coalition requires this much of ${bidder}. The rule itself chooses it.`]
      : []),
    heading('How the excess over VCG was shared'),
    say`${ruleText(selection)} That adds ${excess} for ${bidder}, making ${price}.`,
    {
      kind: 'table',
      title: 'Shares of the excess',
      head: [
        'Winner',
        ...(weights ? ['Weight'] : []),
        ...(derived ? ['Reference'] : []),
        'Bid',
        'VCG price',
        'Core price',
        'Excess',
      ],
      rows: sharers.map((sharer) => {
        const { bidder: name, prepaid } = winners[sharer];
        return [
          name,
          ...(weights ? [String(weights[sharer])] : []),
          ...(derived ? [moneyOf(market, (derived.point.get(name) ?? 0) + prepaid)] : []),
          ...figuresOf(name),
        ];
      }),
      textColumns: 1,
    },
  ];
  return { coalitions: explained.map(({ coalition }) => coalition), blocks };
}

export async function coreReason(question: PriceQuestion): Promise<PriceReason> {
  const { bidder, payment, unrounded, vcg: stated } = question.winner;
  const vcg = await statedVcgAccount(question, stated);
  const { coalitions, blocks } = await excessReason(question, bidder, question.deadline);
  const step = String(question.outcome.parameters.roundTo);
  const rounding =
    unrounded === undefined || unrounded === payment
      ? []
      : [say`Rounded up to a multiple of ${step}, but not past its bid, that is ${payment ?? 0}.`];
  return { data: { ...vcg.data, coalitions }, blocks: [...vcg.blocks, ...blocks, ...rounding, ...vcg.notes] };
}
