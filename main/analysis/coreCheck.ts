import { say } from '../../shared/document.ts';
import type { Block } from '../../shared/document.ts';
import { conjoined } from '../../shared/wording.ts';
import type { Packing } from '../solver/packingModel.ts';
import { limitedTo, Stopped } from '../solver/solver.ts';
import { apartFrom, biddersOf, ledgerTable, moneyOf, netNote } from './ledgerTable.ts';
import { Offers } from './offers.ts';
import type { Answer, StudiedRun, Tools } from './study.ts';

export interface CoreVerdict {
  /** Null if that was not established. */
  readonly inCore: boolean | null;
  /** The bidders who would win other bids than now. Without `proved`, others may offer more still. */
  readonly blocking?: {
    readonly coalition: readonly string[];
    readonly by: number;
    readonly proved: boolean;
  };
}

/** It is as hard as winner determination, so it gives what it has after `seconds`, or at the study's time limit. */
export async function checkCore(
  run: StudiedRun,
  { limits }: Tools,
  seconds = Infinity,
): Promise<Answer<CoreVerdict>> {
  const answer = (data: CoreVerdict, ...blocks: Block[]): Answer<CoreVerdict> => ({
    title: 'Is it in the core?',
    data,
    blocks,
  });
  const inCore = answer(
    { inCore: true },
    say`Yes. No group of bidders has offered the seller more than the winners pay.`,
  );
  const { outcome } = run;
  if (outcome.revenue === null)
    return answer(
      { inCore: null },
      say`That is not established, as the run was stopped before it had its prices.`,
    );
  if (outcome.status === 'optimal' && ['core', 'pay-as-bid'].includes(outcome.mechanism)) return inCore;

  const offers = new Offers(run, limitedTo(seconds, limits));
  const { market, holdings, allocation } = offers.cleared;
  let [rival, proved]: [Packing, boolean] = [allocation, true];
  try {
    rival = await offers.mostBlocking(offers.payments, (found) => (rival = found));
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
    proved = false;
  }
  const excess = offers.excessOf(rival);
  if (excess <= offers.blur)
    return proved
      ? inCore
      : answer(
          { inCore: null },
          say`No blocking coalition was found in the time allowed, which is no proof.`,
        );

  const members = new Set(biddersOf(market, rival));
  const [entering, leaving] = [apartFrom(rival, allocation), apartFrom(allocation, rival)];
  const givenUp = leaving.filter((column) => members.has(market.bids[column].bidder));
  const displaced = [...holdings.entries()].filter(([, { bidder }]) => !members.has(bidder));
  const paid = moneyOf(
    market,
    displaced.reduce((total, [winner]) => total + offers.payments[winner], 0),
  );
  const [coalition, by] = [biddersOf(market, entering), moneyOf(market, excess)];
  return answer(
    { inCore: false, blocking: { coalition, by, proved } },
    say`No. ${conjoined(coalition)} could offer the seller ${proved ? '' : 'at least '}${by} more, and be no worse off.`,
    ledgerTable(
      market,
      'The blocking coalition',
      [
        ['Would win', 1, entering],
        ['Would give up', -1, givenUp],
      ],
      'It can offer',
    ),
    displaced.length > 0
      ? say`It would displace ${conjoined(
          biddersOf(
            market,
            displaced.flatMap(([, { columns }]) => columns),
          ),
        )}, whose payments count as ${paid}.`
      : say`It would displace no winner.`,
    ...netNote(market),
  );
}
