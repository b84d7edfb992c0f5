import { decimalsFor } from '../../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { applyChange, withoutBidder } from '../../../shared/auction/scenario.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { difference, sum } from '../../../shared/numbers/amounts.ts';
import { infeasibleText } from '../../../shared/outcome/caveats.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { MECHANISM_SETTINGS } from '../../../shared/studies/fields.ts';
import { compareText, counted } from '../../../shared/text/wording.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Answer, Study, Tools } from '../study.ts';
import { misreportsOf, SEARCHED } from './misreports.ts';
import type { Misreport } from './misreports.ts';

export interface AuditInput {
  readonly settings: RunSettings;
  /** How many to search: the winners first, then the highest losers. */
  readonly bidders?: number;
}

export interface Audit {
  /** Each bidder's best, the greatest gain first. */
  readonly manipulations: (Misreport & { bidder: string; gain: number })[];
  readonly revenueFlags: { bidder: string; revenue: number; revenueWithout: number }[];
  readonly searched: { bidders: number; ofBidders: number; misreports: number; timedOut: boolean };
}

const MOST_SCENARIOS = 3;

/** Bids for the empty package are left out. */
function bidsByBidder({ bids }: Auction): Map<string, Bid[]> {
  return Map.groupBy(
    bids.filter((bid) => bid.items.length > 0),
    (bid) => bid.bidder,
  );
}

function blocksOf({ manipulations, revenueFlags, searched }: Audit): Block[] {
  if (searched.timedOut && searched.bidders === 0)
    return [say`The time limit ended before any bidder had been searched, so this audit shows nothing.`];
  const scenarios = manipulations.slice(0, MOST_SCENARIOS).map(({ bidder, changes }): Block => ({
    kind: 'scenario',
    scenario: { name: `${bidder} misreports`, changes },
  }));
  const gains: Block = {
    kind: 'table',
    title: 'Gainful misreports',
    head: ['Bidder', 'Best misreport found', 'Gain'],
    rows: manipulations.map(({ bidder, description, gain }) => [bidder, description, gain]),
    textColumns: 2,
  };
  const rises: Block = {
    kind: 'table',
    title: 'Bidders whose absence raises revenue',
    head: ['Bidder', 'Revenue', 'Without it'],
    rows: revenueFlags.map(({ bidder, revenue, revenueWithout }) => [bidder, revenue, revenueWithout]),
    textColumns: 1,
  };
  return [
    ...(searched.timedOut
      ? [say`The time limit ended the search after ${counted(searched.bidders, 'bidder')}.`]
      : []),
    heading('Misreports'),
    ...(manipulations.length > 0
      ? [gains, ...scenarios]
      : [say`No gainful misreport was found. That is not a proof that there is none.`]),
    heading('Revenue'),
    revenueFlags.length > 0 ? rises : say`Revenue does not rise without any of these bidders.`,
    heading('What was searched'),
    say`Taking the bids as true values, ${counted(searched.misreports, 'misreport')} by ${String(searched.bidders)} of ${counted(searched.ofBidders, 'bidder')}, one bidder at a time: ${SEARCHED}. New packages, false names and collusion were not tried.`,
  ];
}

/** At a time limit it gives the bidders that it has finished. */
async function audit(auction: Auction, question: Required<AuditInput>, tools: Tools): Promise<Answer<Audit>> {
  tools.progress({ phase: 'Running the bids as they are' });
  const { outcome: honest } = await tools.run(auction, question.settings);
  if (honest.conflict) throw new InputError(infeasibleText(honest));
  const settings = {
    ...question.settings,
    parameters: { ...question.settings.parameters, ...honest.settled },
  };
  const emptyBids = emptyBidsOf(auction);
  const bidsOf = bidsByBidder(auction);
  const winners = new Map(honest.winners.map((winner) => [winner.bidder, winner]));
  const highest = new Map(
    [...bidsOf].map(([name, bids]) => [name, bids.reduce((most, bid) => Math.max(most, bid.price), 0)]),
  );
  const order = [...bidsOf.keys()].sort(
    (a, b) =>
      Number(winners.has(b)) - Number(winners.has(a)) ||
      (highest.get(b) ?? 0) - (highest.get(a) ?? 0) ||
      compareText(a, b),
  );
  const utilityOf = (outcome: Outcome, bidder: string, bids: readonly Bid[]): number => {
    const winner = outcome.winners.find((each) => each.bidder === bidder);
    const won = bids.filter(({ id }) => winner?.bids.includes(id));
    return difference(sum(won.map((bid) => bid.price - emptyBids.forgoneBy(bid))), winner?.payment ?? 0);
  };
  const [blur, revenue] = [2e-13 * honest.welfare, honest.revenue ?? 0];
  const decimals = decimalsFor(auction);
  const found: Audit = {
    manipulations: [],
    revenueFlags: [],
    searched: { bidders: 0, ofBidders: order.length, misreports: 0, timedOut: false },
  };
  const chosen = order.slice(0, question.bidders);
  try {
    for (const [index, bidder] of chosen.entries()) {
      tools.progress({ phase: `Bidder ${index + 1} of ${chosen.length}`, fraction: index / chosen.length });
      const bids = bidsOf.get(bidder) ?? [];
      const run = async ({ changes }: Pick<Misreport, 'changes'>): Promise<Outcome> =>
        (await tools.run(changes.reduce(applyChange, auction), settings)).outcome;
      const misreports = misreportsOf(bids, winners.get(bidder), decimals);
      let best: Audit['manipulations'][number] | undefined;
      for (const misreport of misreports) {
        const gain = difference(
          utilityOf(await run(misreport), bidder, bids),
          utilityOf(honest, bidder, bids),
        );
        if (gain > (best?.gain ?? 0) + blur) best = { bidder, gain, ...misreport };
      }
      // The bidder stays listed, as a parameter may name it.
      const revenueWithout =
        (
          await tools.run(
            { ...applyChange(auction, withoutBidder(bidder).changes[0]), bidders: auction.bidders },
            settings,
          )
        ).outcome.revenue ?? 0;
      if (best) found.manipulations.push(best);
      if (revenueWithout > revenue + blur) found.revenueFlags.push({ bidder, revenue, revenueWithout });
      found.searched.bidders++;
      found.searched.misreports += misreports.length;
    }
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
    found.searched.timedOut = true;
  }
  found.manipulations.sort((a, b) => b.gain - a.gain);
  return {
    title: `Incentive audit of ${mechanismFor(settings).name}`,
    data: found,
    timedOut: found.searched.timedOut,
    blocks: blocksOf(found),
  };
}

export const auditStudy: Study<'audit', AuditInput, Audit> = {
  kind: 'audit',
  version: 1,
  title: 'Audit',
  about: 'auction',
  input: {
    settings: MECHANISM_SETTINGS,
    bidders: {
      kind: 'integer',
      label: 'Bidders to search',
      help: 'How many bidders to try. The winners come first, and then the highest losers.',
      usageHelp: 'how many to search, the winners first',
      min: 1,
      max: 1_000_000,
      default: 50,
    },
  },
  command: { summary: 'search for gainful misreports, and for bidders whose absence raises revenue' },
  form: {
    label: 'Audit',
    intro:
      'Takes the bids as true values, and looks for misreports that gain and for bidders whose absence raises revenue.',
  },
  answer: ({ auction }, input, tools) => audit(auction, input, tools),
  inputText: ({ settings, bidders }, describe) =>
    `${describe(settings)}; up to ${counted(bidders, 'bidder')}`,
  emptyData: (auction) => ({
    manipulations: [],
    revenueFlags: [],
    searched: { bidders: 0, ofBidders: bidsByBidder(auction).size, misreports: 0, timedOut: true },
  }),
};
