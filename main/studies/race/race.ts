// Several searches for the winners of one auction, one after another so that their times compare.
import type { Auction } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block, Point } from '../../../shared/document/document.ts';
import { at } from '../../../shared/input/errors.ts';
import type { SearchStatistics } from '../../../shared/outcome/effort.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import { entrantText } from '../../../shared/studies/entrants.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { counted, wholeNumbers } from '../../../shared/text/wording.ts';
import { compileMarket, goodRowsOf, toMoney } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { ensurePacking } from '../../market/packingRows.ts';
import { quickBound, valueOf } from '../../solver/packingModel.ts';
import { SearchLog } from '../../solver/searchLog.ts';
import { deadlineIn, throwIfStopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { ensureSolvable, isLabSearch, SOLVER_PARAMETERS, solveWith } from '../../solver/solvers.ts';
import type { Answer, Study, Tools } from '../study.ts';
import { bidGraphBlocks, searchTreeBlocks } from './diagrams.ts';

/** The product's own solvers count no nodes. */
export interface Finisher extends Partial<SearchStatistics> {
  readonly parameters: ParameterValues;
  readonly status: 'optimal' | 'time-limit';
  readonly objective: number;
  readonly bound: number;
  readonly trace: readonly { seconds: number; incumbent: number; bound: number }[];
}

export interface RaceInput {
  /** Each names a `solver`, with any of its options. */
  readonly entrants?: readonly ParameterValues[];
  /** How long each search may take. */
  readonly seconds?: number;
}

export interface Race {
  readonly entrants: readonly Finisher[];
}

/** The chart has this many colours. */
const MOST_ENTRANTS = 8;
const USUAL_SECONDS = 10;
const SOLVER = { id: 'a search', name: '', summary: '', parameters: SOLVER_PARAMETERS };
/** The chart's time is logarithmic. */
const EARLIEST = 1e-4;

async function runEntrant(
  market: Market,
  parameters: ParameterValues,
  seconds: number,
  outer: Deadline,
): Promise<SearchLog> {
  const [{ model, values }, log] = [market, new SearchLog()];
  const deadline = deadlineIn(seconds, outer);
  log.note(0, quickBound(model, values));
  const { status, bound } = await solveWith(
    parameters,
    deadline,
    undefined,
    goodRowsOf(market),
  )(model, values, {
    log,
    onIncumbent: (incumbent) => log.note(valueOf(incumbent, values), Infinity),
    onBound: (told) => log.note(0, told),
  });
  if (status === 'optimal') log.prove(bound);
  else throwIfStopped(outer);
  return log;
}

function stepsOf({ trace }: Finisher, figure: 'incumbent' | 'bound', end: number): Point[] {
  return trace.flatMap((point, index) =>
    [point.seconds, trace.at(index + 1)?.seconds ?? end].map((seconds): Point => [
      Math.max(seconds, EARLIEST),
      point[figure],
    ]),
  );
}

function tablesOf(finishers: readonly Finisher[], names: readonly string[]): Block[] {
  const row = (title: string, cellOf: (finisher: Finisher) => Cell): Cell[] => [
    title,
    ...finishers.map(cellOf),
  ];
  const count = (number?: number): Cell => (number === undefined ? null : wholeNumbers(number));
  const time = (seconds?: number): Cell =>
    seconds === undefined ? 'not in time' : `${seconds.toFixed(3)} s`;
  const table = (title: string, first: string, rows: Cell[][]): Block[] =>
    rows.length === 0 ? [] : [{ kind: 'table', title, head: [first, ...names], rows, textColumns: 1 }];
  const tally = (key: 'prunings' | 'fired'): Cell[][] =>
    [...new Set(finishers.flatMap((finisher) => Object.keys(finisher[key] ?? {})))]
      .sort()
      .map((id) => row(id, (finisher) => count(finisher[key] && (finisher[key][id] ?? 0))));
  return [
    ...table('Results', 'Figure', [
      row('Best found', ({ objective }) => objective),
      row('Upper bound', ({ bound }) => bound),
      row('Time to find', ({ foundAfter }) => time(foundAfter)),
      row('Time to prove', ({ provedAfter }) => time(provedAfter)),
      row('Nodes', ({ nodes }) => count(nodes)),
      row('LP solves', ({ lpSolves }) => count(lpSolves)),
    ]),
    ...table('Nodes pruned or solved', 'Cause', tally('prunings')),
    ...table('Times that a technique made a difference', 'Technique', tally('fired')),
  ];
}

async function race(
  auction: Auction,
  { entrants, seconds }: Required<RaceInput>,
  tools: Tools,
): Promise<Answer<Race>> {
  ensurePacking(auction, 'A race');
  const market = compileMarket(auction);
  const money = (ticks: number): number => toMoney(market, ticks) + market.emptyBids.total;
  const names = entrants.map((given, index) => `${index + 1}. ${given.solver ?? 'auto'}`);
  const resolved = entrants.map((given, index) =>
    at(`Search ${index + 1}`, () => {
      const parameters = resolveParameters(SOLVER, given);
      ensureSolvable(parameters, () => market.model);
      return parameters;
    }),
  );
  const logs: SearchLog[] = [];
  for (const [index, parameters] of resolved.entries()) {
    tools.progress({ phase: `Running ${names[index]}`, fraction: index / names.length });
    logs.push(await runEntrant(market, parameters, seconds, tools.deadline));
  }
  const finishers = logs.map(({ statistics, trace }, index): Finisher => {
    const { foundAfter, provedAfter } = statistics;
    const points = trace.map((point) => ({
      seconds: point.seconds,
      incumbent: money(point.incumbent),
      bound: money(Math.max(Math.floor(point.bound * (1 + 1e-15)), point.incumbent)),
    }));
    return {
      parameters: resolved[index],
      status: provedAfter === undefined ? 'time-limit' : 'optimal',
      objective: points[points.length - 1].incumbent,
      bound: points[points.length - 1].bound,
      ...(isLabSearch(resolved[index]) ? statistics : { foundAfter, provedAfter }),
      trace: points,
    };
  });
  const [results, ...tallies] = tablesOf(finishers, names);
  return {
    title: `Race of ${entrants.length === 1 ? 'one search' : `${entrants.length} searches`}`,
    data: { entrants: finishers },
    blocks: [
      say`${resolved.map((parameters, index) => `${index + 1}. ${entrantText(parameters)}`).join('; ')}. Each had up to ${counted(seconds, 'second')}.`,
      results,
      {
        kind: 'lines',
        title: 'Best allocation, and bound (dashed)',
        axis: 'Seconds',
        logarithmic: true,
        series: finishers.map((finisher, index) => ({
          name: names[index],
          points: stepsOf(finisher, 'incumbent', finisher.provedAfter ?? seconds),
          bound: stepsOf(finisher, 'bound', finisher.provedAfter ?? seconds),
        })),
      },
      ...tallies,
      ...bidGraphBlocks(market, tools.deadline),
      ...logs.flatMap((log, index) => searchTreeBlocks(market, log, names[index])),
    ],
  };
}

export const raceStudy: Study<'race', RaceInput, Race> = {
  kind: 'race',
  version: 1,
  title: 'Race',
  about: 'auction',
  input: {
    entrants: {
      kind: 'configurations',
      label: 'Searches',
      help: 'A solver with any options, such as cabob:cuts=clique.',
      usage: '-s, --search <SEARCH>',
      idKey: 'solver',
      most: MOST_ENTRANTS,
      tooMany: `a race takes at most ${MOST_ENTRANTS} searches`,
      default: [{ solver: 'cabob' }, { solver: 'branch-on-items' }, { solver: 'multi-unit' }],
    },
    seconds: {
      kind: 'number',
      label: 'Seconds for each',
      help: 'Each search is stopped after this long.',
      usageHelp: `how long each may take; the time limit, or else ${USUAL_SECONDS}, if left out`,
      min: 0.01,
      max: 86_400,
      default: USUAL_SECONDS,
      replacesTimeLimit: true,
    },
  },
  command: { summary: 'run several searches for the winners, and compare their work' },
  form: {
    label: 'Race',
    intro: 'Races ways of finding the winners. Click a search to change its techniques.',
  },
  answer: ({ auction }, input, tools) => race(auction, input, tools),
  inputText: ({ entrants, seconds }) =>
    `${entrants.map(entrantText).join(', ')}; up to ${seconds} s for each`,
};
