// Recomputes a stored run from its own bids and settings.
import { AUCTION_KINDS } from '../../../shared/auction/auction.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { say } from '../../../shared/document/document.ts';
import { isStopped, placementsText } from '../../../shared/outcome/outcome.ts';
import type { Outcome, RunResult, Winner } from '../../../shared/outcome/outcome.ts';
import { whyNotRecorded } from '../../../shared/outcome/ruleRecord.ts';
import type { NoInput } from '../../../shared/studies/fields.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { misfitText } from '../../mechanisms/explaining/pastRun.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';
import { faultOf } from './storedResult.ts';

export interface Verification {
  /** Null for a run whose allocation is valid but which cannot be replayed: it was stopped, or lacks its rule. */
  readonly matches: boolean | null;
}

/** Core prices are the solution of a quadratic program, and may differ in their last digits. */
const differ = (a?: number | null, b?: number | null): boolean =>
  typeof a === 'number' && typeof b === 'number'
    ? Math.abs(a - b) > 1e-12 * Math.abs(a) + 1e-9 * Math.min(Math.abs(a), 1e5)
    : a !== b;

/** A search that was stopped before it had prices has the steps that were asked for, not those that it took. */
function canReplay({ status, parameters, revenue }: RunResult): boolean {
  return !isStopped(status) || (Object.hasOwn(parameters, 'steps') && revenue !== null);
}

function obstacleToReplay({ outcome, chosenRule }: StudiedRun): string | undefined {
  if (!canReplay(outcome)) return 'It was stopped before its end.';
  return outcome.rule && whyNotRecorded(outcome.rule, chosenRule);
}

/** Whether its result can change with the bids' ids, beyond a choice among tied allocations. */
export function drawsByIds(outcome: RunResult): boolean {
  const sampled = Object.values(outcome.parameters).some((value) => value === 'shapley');
  return canReplay(outcome) && (outcome.status !== 'optimal' || sampled);
}

function differences(stored: Outcome, again: Outcome): Cell[][] {
  const rows: Cell[][] = [];
  const compare = (figure: string, a?: number | null, b?: number | null): void => {
    if (differ(a, b)) rows.push([figure, a ?? null, b ?? null]);
  };
  compare('Welfare', stored.welfare, again.welfare);
  compare('Revenue', stored.revenue, again.revenue);
  const [before, after] = [stored, again].map(
    ({ winners }) => new Map(winners.map((each) => [each.bidder, each])),
  );
  const won = (winner?: Winner): string =>
    winner
      ? `${packageText(Object.entries(winner.goods))} (${winner.bids.toSorted().join(', ')})`
      : 'nothing';
  for (const bidder of new Set([...before.keys(), ...after.keys()])) {
    const [a, b] = [before.get(bidder), after.get(bidder)];
    if (a?.bids.toSorted().join() !== b?.bids.toSorted().join())
      rows.push([`${bidder} wins`, won(a), won(b)]);
    const [here, there] = [a, b].map((winner) => (winner && placementsText(winner)) ?? '');
    if (here !== there) rows.push([`${bidder} is placed at`, here, there]);
    compare(`${bidder} pays`, a?.payment, b?.payment);
    compare(`VCG price of ${bidder}`, a?.vcg, b?.vcg);
  }
  return rows;
}

function listingFault({ listed, outcome }: StudiedRun): string | undefined {
  const stored = { ...outcome, state: outcome.status };
  const wrong = (['mechanism', 'seed', 'state', 'welfare', 'revenue'] as const).find(
    (field) => listed && listed[field] !== stored[field],
  );
  return wrong && `the history gives it another ${wrong}`;
}

async function verify(run: StudiedRun, tools: Tools): Promise<Answer<Verification>> {
  const { title, auction, outcome } = run;
  const answer = (matches: boolean | null, ...blocks: Answer['blocks']): Answer<Verification> => ({
    title: `${title} ${matches === null ? 'cannot be replayed' : matches ? 'matches' : 'does not match'}`,
    blocks,
    data: { matches },
  });
  const fault = faultOf(run) ?? listingFault(run);
  const invalid = fault === undefined ? [] : [say`${misfitText(fault)}`];
  const obstacle = obstacleToReplay(run);
  if (obstacle !== undefined) {
    return fault === undefined
      ? answer(null, say`${obstacle} Its allocation keeps to the rules, and its totals are right.`)
      : answer(false, ...invalid);
  }
  const settings = { ...outcome, rule: run.chosenRule };
  tools.progress({ phase: `Recomputing ${title}` });
  const again = await tools.run(auction, settings);
  const rows = differences(outcome, again.outcome);
  if ((again.status === 'infeasible') !== (outcome.status === 'infeasible'))
    rows.push(['Status', outcome.status, again.status]);
  if (rows.length + invalid.length === 0)
    return answer(
      true,
      say`Recomputed from its own bids, settings and seed, it has the same winners and payments.`,
    );
  if (fault === undefined && outcome.status === 'optimal') {
    const proposed = new Set(outcome.winners.flatMap(({ bids }) => bids));
    if (differences(outcome, (await tools.run(auction, settings, { proposed })).outcome).length === 0)
      return answer(
        true,
        say`Its allocation is optimal, and its payments are right for it. The draw among the tied allocations was not confirmed, as it now picks another. That is expected in a copy with the names replaced, since the draw follows the bids' ids.`,
      );
  }
  const table = {
    kind: 'table',
    title: 'Differences',
    head: ['Figure', 'Stored', 'Recomputed'],
    rows,
    textColumns: 1,
  } as const;
  return answer(false, ...invalid, ...(rows.length > 0 ? [table] : []));
}

export const verifyStudy: Study<'verify', NoInput, Verification> = {
  kind: 'verify',
  version: 1,
  title: 'Verify a run',
  about: 'run',
  kinds: AUCTION_KINDS,
  input: {},
  keeping: 'never',
  replays: true,
  answer: ({ runs: [run] }, _, tools) => verify(run, tools),
};
