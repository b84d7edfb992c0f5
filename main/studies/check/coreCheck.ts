import { AUCTION_KINDS, isTender } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { INFEASIBLE } from '../../../shared/outcome/caveats.ts';
import type { NoInput } from '../../../shared/studies/fields.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import { OUTSIDE } from '../../market/marketTypes.ts';
import { Offers } from '../../mechanisms/exact/offers.ts';
import { runsByBand } from '../../mechanisms/exact/stageOutcome.ts';
import {
  apartFrom,
  biddersOf,
  ledgerTable,
  moneyOf,
  netNote,
} from '../../mechanisms/explaining/ledgerTable.ts';
import { misfitText } from '../../mechanisms/explaining/pastRun.ts';
import { unblocked } from '../../mechanisms/explaining/phrases.ts';
import { obeys } from '../../solver/conditions/conditions.ts';
import { roomLeft } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { deadlineIn, Stopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';
import { faultOf } from './storedResult.ts';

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

async function checkMarket(run: StudiedRun, deadline: Deadline): Promise<Answer<CoreVerdict>> {
  let proved = run.outcome.revenue !== null;
  const answer = (data: CoreVerdict, ...blocks: Block[]): Answer<CoreVerdict> => ({
    title: 'Is it in the core?',
    data,
    blocks,
    timedOut: !proved,
  });
  if (run.outcome.status === 'infeasible') return answer({ inCore: null }, say`${INFEASIBLE}`);
  if (run.outcome.revenue === null)
    return answer(
      { inCore: null },
      say`That is not established, as the run was stopped before it had its prices.`,
    );

  const offers = new Offers(run, deadline);
  const { market, winners, allocation } = offers.cleared;
  const fault = faultOf(run);
  const doubts = fault === undefined ? [] : [say`${misfitText(fault)}`];
  const unsound = answer({ inCore: null }, say`That is not established.`, ...doubts);
  // The search starts from the run's allocation, which must keep to the rules.
  if (
    roomLeft(market.model, allocation).some((room) => room < 0) ||
    !obeys(market.model.conditions, allocation)
  )
    return unsound;
  let rival: Packing = allocation;
  try {
    rival = await offers.mostBlocking(offers.payments, (found) => (rival = found));
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
    proved = false;
  }
  const excess = offers.excessOf(rival);
  if (excess <= offers.blur && fault !== undefined) return unsound;
  if (excess <= offers.blur)
    return proved
      ? answer(
          { inCore: true },
          isTender(run.auction)
            ? say`Yes. ${unblocked(true)}`
            : say`Yes. No group of bidders has offered the seller more than the winners pay.`,
        )
      : answer(
          { inCore: null },
          say`No blocking coalition was found in the time allowed, which is no proof.`,
        );

  const members = new Set(biddersOf(market, rival));
  const [entering, leaving] = [apartFrom(rival, allocation), apartFrom(allocation, rival)];
  const givenUp = leaving.filter((column) => members.has(market.bids[column].bidder));
  const displaced = [...winners.entries()].filter(([, { bidder }]) => !members.has(bidder));
  const paid = moneyOf(
    market,
    displaced.reduce((total, [winner]) => total + offers.payments[winner], 0),
  );
  const [coalition, by] = [
    biddersOf(market, entering).filter((name) => name !== OUTSIDE),
    moneyOf(market, excess),
  ];
  if (isTender(run.auction)) {
    const instead = [
      ...coalition,
      ...(entering.some((column) => market.bids[column].bidder === OUTSIDE) ? ['the outside option'] : []),
    ];
    const dropped = conjoined(displaced.map(([, { bidder }]) => bidder));
    return answer(
      { inCore: false, blocking: { coalition, by, proved } },
      say`No. The buyer could save ${proved ? '' : 'at least '}${by} by dropping ${dropped}, and turning to ${conjoined(instead)}.`,
      ...doubts,
    );
  }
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
    ...doubts,
  );
}

/**
 * Searches for a blocking coalition, whatever the run's mechanism promises. That is as hard as winner
 * determination, so it gives what it has after `seconds`, or at the study's time limit.
 */
export async function checkCore(
  run: StudiedRun,
  { deadline }: Tools,
  seconds = Infinity,
): Promise<Answer<CoreVerdict>> {
  const limit = deadlineIn(seconds, deadline);
  const [first = run, ...others] = run.outcome.revenue === null ? [] : runsByBand(run);
  let answer = await checkMarket(first, limit);
  for (const band of others) if (answer.data.inCore) answer = await checkMarket(band, limit);
  return answer;
}

export const coreCheckStudy: Study<'core-check', NoInput, CoreVerdict> = {
  kind: 'core-check',
  version: 1,
  title: 'Check the core',
  about: 'run',
  kinds: AUCTION_KINDS,
  input: {},
  command: { name: 'in-core', summary: 'say whether an outcome is in the core, and who blocks it' },
  form: { label: 'Is it in the core?', needsPrices: true },
  keeping: 'rechecked',
  answer: ({ runs: [run] }, _, tools) => checkCore(run, tools),
};
