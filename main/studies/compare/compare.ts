import { AUCTION_KINDS, byName, isTender } from '../../../shared/auction/auction.ts';
import { readablePackage } from '../../../shared/auction/longPackages.ts';
import type { TableBlock } from '../../../shared/document/document.ts';
import { packageOf, placementsText, shareOfBound } from '../../../shared/outcome/outcome.ts';
import type { ParameterValues, RunResult } from '../../../shared/outcome/outcome.ts';
import { wordsFor } from '../../../shared/outcome/tenderOutcome.ts';
import type { NoInput } from '../../../shared/studies/fields.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { counted, listed } from '../../../shared/text/wording.ts';
import { sortedByName } from '../../market/outcome.ts';
import { findMechanism } from '../../mechanisms/mechanisms.ts';
import { checkCore } from '../check/coreCheck.ts';
import type { CoreVerdict } from '../check/coreCheck.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';
import { presentComparison } from './presentComparison.ts';

export interface Comparison {
  /** One for each run, in their order. */
  readonly verdicts: readonly CoreVerdict[];
}

const CORE_CHECK_SECONDS = 10;
/** Runs this short are checked against the core in less time than a worker takes to start. */
const QUICK_SECONDS = 1;

/** Against an exact run of the same bids if there is one, and otherwise against the run's own bound. */
function efficiencyOf({ auction, outcome }: StudiedRun, runs: readonly StudiedRun[]): string | null {
  const optimum = runs.find((run) => run.auction === auction && run.outcome.bound === run.outcome.objective)
    ?.outcome.objective;
  if (outcome.status === 'infeasible') return null;
  if (optimum === outcome.objective) return '100.0%';
  const share = shareOfBound({ ...outcome, bound: optimum ?? outcome.bound });
  return share === undefined ? null : optimum === undefined ? `at least ${share}` : share;
}

function guaranteeOf({ auction, outcome }: StudiedRun): string {
  const mechanism = findMechanism(outcome);
  if (!mechanism || outcome.status === 'cancelled' || outcome.status === 'time-limit') return 'None';
  const held = mechanism.guarantees(auction, outcome.parameters).filter(({ holds }) => holds);
  return (
    held.map(({ property }, index) => (index === 0 ? property : property.toLowerCase())).join(', ') || 'None'
  );
}

/** The settings in which a run differs from another of its mechanism. */
function ownSettingsOf({ outcome }: StudiedRun, runs: readonly StudiedRun[]): string {
  const settingsOf = ({ parameters, seed }: RunResult): ParameterValues => ({ ...parameters, seed });
  const fellows = runs
    .filter((run) => run.outcome.mechanism === outcome.mechanism)
    .map((run) => settingsOf(run.outcome));
  return Object.entries(settingsOf(outcome))
    .filter(([key, value]) => fellows.some((fellow) => fellow[key] !== value))
    .map(([key, value]) => `${key}=${value}`)
    .join(', ');
}

async function compareRuns(runs: readonly StudiedRun[], tools: Tools): Promise<Answer<Comparison>> {
  const verdicts: CoreVerdict[] = [];
  for (const run of runs) {
    tools.progress({
      phase: `Checking ${run.title} against the core`,
      fraction: verdicts.length / runs.length,
    });
    // One hard check must not use up the time of those after it.
    const share = tools.deadline.secondsLeft() / (runs.length - verdicts.length);
    verdicts.push((await checkCore(run, tools, Math.min(share, CORE_CHECK_SECONDS))).data);
  }
  const row = (title: string, cellOf: (run: StudiedRun, index: number) => Cell): Cell[] => [
    title,
    ...runs.map(cellOf),
  ];
  const table = (title: string, first: string, rows: Cell[][], unmarked?: string[]): TableBlock => ({
    kind: 'table',
    title,
    head: [first, ...runs.map((run) => run.title)],
    rows,
    textColumns: 1,
    marksDifferences: true,
    unmarked,
  });
  const winners = runs.map(
    ({ outcome }) => new Map(outcome.winners.map((winner) => [winner.bidder, winner])),
  );
  const bidders = sortedByName([...new Set(winners.flatMap((byName) => [...byName.keys()]))], (name) => name);
  // Cells are marked by their text, so every run's packages are written against the same goods.
  const goods = [...byName(runs.flatMap(({ auction }) => auction.goods)).values()];
  const words = wordsFor(runs);
  const settings = runs.map((run) => ownSettingsOf(run, runs));
  const blocks = runs.some(({ auction }) => isTender(auction)) ? 'It is better by' : 'It offers more by';
  const blocked = verdicts.some(({ blocking }) => blocking);
  return {
    title: `Comparison of ${counted(runs.length, 'run')}`,
    data: { verdicts },
    timedOut: verdicts.some(
      ({ inCore, blocking }, index) =>
        (inCore === null && runs[index].outcome.status !== 'infeasible') || blocking?.proved === false,
    ),
    blocks: [
      table(
        'Outcomes',
        'Figure',
        [
          ...(settings.some(Boolean) ? [['Settings that differ', ...settings]] : []),
          row('Status', ({ outcome }) => outcome.status),
          row(words.welfare, ({ outcome }) => outcome.welfare),
          row('Efficiency', (run) => efficiencyOf(run, runs)),
          row(words.revenue, ({ outcome }) => outcome.revenue),
          ...(runs.some(({ outcome }) => outcome.savings !== undefined)
            ? [row('Savings', ({ outcome }) => outcome.savings ?? null)]
            : []),
          row('Time', ({ outcome }) => `${outcome.seconds.toFixed(2)} s`),
          row('Guarantee', guaranteeOf),
          row(
            'In the core',
            (_, index) =>
              ({ true: 'Yes', false: 'No', null: 'Not established' })[String(verdicts[index].inCore)] ?? null,
          ),
          ...(blocked
            ? [
                row('Blocking coalition', (_, index) =>
                  listed(verdicts[index].blocking?.coalition ?? [], ', ', 3),
                ),
                row(
                  verdicts.every(({ blocking }) => blocking?.proved ?? true) ? blocks : `${blocks} at least`,
                  (_, index) => verdicts[index].blocking?.by ?? '',
                ),
              ]
            : []),
        ],
        ['Time'],
      ),
      table(
        'Payments',
        words.bidder,
        bidders.map((name) =>
          row(name, (_, index) =>
            winners[index].has(name) ? (winners[index].get(name)?.payment ?? null) : 0,
          ),
        ),
      ),
      table(
        'Allocations',
        words.bidder,
        bidders.map((name) =>
          row(name, (_, index) => {
            const winner = winners[index].get(name);
            return winner ? (placementsText(winner) ?? readablePackage(packageOf(winner), goods)) : 'nothing';
          }),
        ),
      ),
    ],
  };
}

export const compareStudy: Study<'compare', NoInput, Comparison> = {
  kind: 'compare',
  version: 1,
  title: 'Compare runs',
  about: 'runs',
  kinds: AUCTION_KINDS,
  input: {},
  keeping: 'rechecked',
  answer: ({ runs }, _, tools) => compareRuns(runs, tools),
  isQuick: ({ runs }) =>
    runs.every(({ outcome }) => outcome.status === 'optimal' && outcome.seconds < QUICK_SECONDS),
  present: presentComparison,
};
