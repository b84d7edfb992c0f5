// Spells an experiment out into numbered cells.
import { isOnClocks } from '../../../shared/clock/clockExperiments.ts';
import { SMRA, splitParameters } from '../../../shared/clock/designs.ts';
import { checkGame } from '../../../shared/game/checkGame.ts';
import type { Game } from '../../../shared/game/game.ts';
import { READY_GAMES, readyGame } from '../../../shared/game/readyGames.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { BID_COUNT, BIDDER_COUNT, GOOD_COUNT } from '../../../shared/parameters/commonParameters.ts';
import { findById, parseParameter, resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { Description } from '../../../shared/parameters/parameters.ts';
import type { UserRule } from '../../../shared/parameters/userRule.ts';
import { listOf, MOST_CELLS, USUAL_TIME_LIMIT } from '../../../shared/studies/experiment.ts';
import type { Experiment, Factors, GameEntry, Value } from '../../../shared/studies/experiment.ts';
import type { Measure } from '../../../shared/studies/measure.ts';
import { counted, listed, quote } from '../../../shared/text/wording.ts';
import { ensureListed } from '../../bidding/equilibrium/pricedGame.ts';
import { VALUE_MODELS } from '../../bidding/values/valueModels.ts';
import type { Size } from '../../generators/generator.ts';
import { GENERATORS } from '../../generators/generators.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { GAME_MEASURES } from '../equilibria/equilibriumCell.ts';
import { CLOCK_MEASURES } from './clockMeasures.ts';
import { MEASURES } from './measures.ts';

/** A distribution, a stored auction or a mechanism, with one value of each factor that was given for it. */
export interface Level {
  readonly id: string;
  readonly factors: ParameterValues;
}

export interface Problem extends Level {
  /** Left out for a stored auction and for a game. */
  readonly recipe?: { readonly size: Size; readonly parameters: ParameterValues };
  readonly game?: Game;
  /** Its id is that of a value model. */
  readonly isWorld?: true;
  readonly timeLimit: number;
}

export interface Treatment extends Level {
  /** Present where `id` is that of a user's rule. */
  readonly rule?: UserRule;
}

export interface Cell {
  readonly problem: Problem;
  readonly treatment: Treatment;
  readonly seed: number;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** Each pair of a problem and a treatment is a row of the tables. */
const MOST_ROWS = 5000;
const LIMITS = `the limits are ${counted(MOST_CELLS, 'cell')}, and ${counted(MOST_ROWS, 'cell')} a seed`;

export function labelOf({ id, factors }: Level): string {
  if (Object.hasOwn(factors, 'design')) {
    const { design, ...rest } = factors;
    return labelOf({ id: design === SMRA.design ? design : `${design} ${id}`, factors: rest });
  }
  const { goods, bids, ...others } = factors;
  const sized = Object.hasOwn(factors, 'goods') && Object.hasOwn(factors, 'bids');
  const settings = Object.entries(sized ? others : factors).map(([key, value]) => `${key}=${value}`);
  return [id, ...(sized ? [`${goods}×${bids}`] : []), ...settings].join(' ');
}

/** Each will be repeated `times`, which counts toward the limit. */
function combinations(factors: Factors, times = 1): ParameterValues[] {
  return Object.entries(factors).reduce<ParameterValues[]>(
    (all, [key, values]) => {
      if (times * all.length * listOf(values).length > MOST_ROWS)
        throw new InputError(`its values make more than ${counted(MOST_ROWS, 'combination')}`);
      return all.flatMap((earlier) => listOf(values).map((value) => ({ ...earlier, [key]: value })));
    },
    [{}],
  );
}

/** As they were read, so that "0.5" and 0.5 are one level. */
function checked(owner: Description, given: ParameterValues): ParameterValues {
  const resolved = resolveParameters(owner, given);
  return Object.fromEntries(Object.keys(given).map((key) => [key, resolved[key]]));
}

function checkedDesign(mechanism: Description, given: ParameterValues): ParameterValues {
  if (!Object.hasOwn(given, 'design'))
    throw new InputError('it needs a design, as the other mechanisms have one');
  const { design, ...others } = given;
  const split = splitParameters(String(design), others, mechanism);
  const resolved = { design, ...split.design, ...checked(mechanism, split.mechanism) } as ParameterValues;
  return Object.fromEntries(Object.keys({ design, ...others }).map((key) => [key, resolved[key]]));
}

function gamesOf({ game, parameters = {} }: GameEntry, timeLimit: number): Problem[] {
  if (typeof game !== 'string')
    return [{ id: game.name ?? 'Game', factors: {}, game: checkGame(game), timeLimit }];
  const ready = findById(READY_GAMES, game, 'game');
  return combinations(parameters).map((given) => ({
    id: game,
    factors: checked(ready, given),
    game: readyGame(game, given),
    timeLimit,
  }));
}

/** Games and auctions have different measures, and two games of one name would share a row. */
function checkGames(problems: readonly Problem[], treatments: readonly Treatment[]): void {
  if (problems.some(({ game }) => !game))
    throw new InputError('an experiment is on games or on auctions; make one for each');
  for (const [label, alike] of Map.groupBy(problems, labelOf)) {
    if (new Set(alike.map(({ game }) => JSON.stringify(game))).size > 1)
      throw new InputError(`two games are called ${quote(label)}; give each a name of its own`);
  }
  for (const { id, rule } of treatments) ensureListed(mechanismFor({ mechanism: id, rule }));
}

function problemsOf(entry: Experiment['auctions'][number], usualLimit: number): Problem[] {
  const timeLimit = entry.timeLimit ?? usualLimit;
  if ('game' in entry) return gamesOf(entry, timeLimit);
  if ('world' in entry)
    return [
      { id: findById(VALUE_MODELS, entry.world, 'value model').id, factors: {}, isWorld: true, timeLimit },
    ];
  if ('auction' in entry) return [{ id: entry.auction, factors: {}, timeLimit }];
  const generator = findById(GENERATORS, entry.distribution, 'distribution');
  const sizes = combinations({
    goods: entry.goods,
    bids: entry.bids,
    ...(entry.bidders !== undefined && { bidders: entry.bidders }),
  });
  const settings = combinations(entry.parameters ?? {}, sizes.length).map((own) => checked(generator, own));
  return sizes.flatMap((given) => {
    const counts = [GOOD_COUNT, BID_COUNT, BIDDER_COUNT].filter(({ key }) => Object.hasOwn(given, key));
    const size = Object.fromEntries(
      counts.map((count) => [count.key, Number(parseParameter(count, given[count.key]))]),
    );
    return settings.map((parameters) => ({
      id: generator.id,
      factors: { ...size, ...parameters },
      recipe: { size: size as unknown as Size, parameters },
      timeLimit,
    }));
  });
}

const distinct = <T extends Level>(levels: T[]): T[] => [
  ...new Map(levels.map((level) => [labelOf(level), level])).values(),
];

/** Spells out a list's entries, and stops at the first with which it has too many levels. */
function levelsOf<Entry, T extends Level>(
  list: string,
  entries: readonly Entry[],
  spell: (entry: Entry) => T[],
): T[] {
  const labels = new Set<string>();
  return entries.flatMap((entry, index) => {
    const levels = at(`${list}[${index}]`, () => spell(entry));
    for (const level of levels) labels.add(labelOf(level));
    if (labels.size > MOST_ROWS)
      throw new InputError(`the ${list} make more than ${counted(MOST_ROWS, 'combination')}; ${LIMITS}`);
    return levels;
  });
}

/** Rows go by their labels, which leave the time limit out. */
function ensureOneLimitEach(problems: readonly Problem[]): void {
  for (const [label, alike] of Map.groupBy(problems, labelOf)) {
    if (alike.some(({ timeLimit }) => timeLimit !== alike[0].timeLimit))
      throw new InputError(
        `the list of auctions has ${quote(label)} under two time limits; make an experiment for each`,
      );
  }
}

/** The seeds are the outer loop, so that the tables fill evenly and the first cells tell the time of the rest. */
export class Plan {
  readonly experiment: Experiment;
  readonly problems: readonly Problem[];
  /** With an exact mechanism at the end, where a measure needs one and none was asked for. */
  readonly treatments: readonly Treatment[];
  readonly seeds: readonly number[];
  readonly measures: readonly Measure[];
  readonly size: number;
  readonly isOnGames: boolean;
  readonly isOnClocks: boolean;
  private readonly reference?: Level;

  constructor(experiment: Experiment) {
    const { auctions, mechanisms, seeds, measures, along, timeLimit } = experiment;
    this.experiment = experiment;
    this.isOnGames = auctions.some((entry) => 'game' in entry);
    this.isOnClocks = isOnClocks(experiment);
    const known = this.isOnGames ? GAME_MEASURES : this.isOnClocks ? CLOCK_MEASURES : MEASURES;
    this.measures = [...new Set(measures)].map((id) => at('measures', () => findById(known, id, 'measure')));
    this.seeds =
      typeof seeds === 'number' ? Array.from({ length: seeds }, (_, k) => k + 1) : [...new Set(seeds)];
    const problems = levelsOf('auctions', auctions, (entry) => problemsOf(entry, timeLimit));
    ensureOneLimitEach(problems);
    this.problems = distinct(problems);
    const asked = levelsOf('mechanisms', mechanisms, (entry) =>
      combinations(entry.parameters ?? {}).map((given): Treatment => ({
        id: entry.mechanism,
        rule: entry.rule,
        factors: this.isOnClocks
          ? checkedDesign(mechanismFor(entry), given)
          : checked(mechanismFor(entry), given),
      })),
    );
    if (this.isOnClocks ? this.isOnGames : problems.some(({ isWorld }) => isWorld))
      throw new InputError(
        this.isOnGames
          ? 'a game takes no design'
          : 'a value model needs designs, as in "mechanisms": [{"design": "cca"}]',
      );
    if (this.isOnGames) checkGames(problems, asked);
    else if (experiment.epsilon !== undefined) throw new InputError('epsilon is for an experiment on games');
    const lacks = (need: Measure['needs'], givers: readonly string[]): boolean =>
      this.measures.some(({ needs }) => needs === need) && !asked.some(({ id }) => givers.includes(id));
    const reference = lacks('vcgRevenue', ['vcg', 'core'])
      ? ['vcg']
      : lacks('optimum', ['vcg', 'core', 'pay-as-bid'])
        ? ['pay-as-bid']
        : [];
    this.treatments = distinct([...asked, ...reference.map((id) => ({ id, factors: {} }))]);
    if (reference.length > 0) this.reference = this.treatments.at(-1);
    this.size = this.seeds.length * this.problems.length * this.treatments.length;
    if (this.size > MOST_CELLS || this.size > MOST_ROWS * this.seeds.length)
      throw new InputError(`the experiment has ${counted(this.size, 'cell')}; ${LIMITS}`);
    const axes = ['none', 'time', 'step', ...this.numericFactors()];
    if (along !== undefined && !axes.includes(along))
      throw new InputError(`along must be one of ${listed(axes, ', ', 20)}, not ${quote(along)}`);
    if (along === 'time' && !experiment.untilLimit) throw new InputError('along "time" needs untilLimit');
  }

  /** Those with several values, the one with the most first. */
  numericFactors(): string[] {
    const valuesIn = (levels: readonly Level[]): [string, Set<Value>][] => {
      const values = new Map<string, Set<Value>>();
      for (const [key, value] of levels.flatMap(({ factors }) => Object.entries(factors)))
        if (typeof value === 'number') values.set(key, (values.get(key) ?? new Set()).add(value));
      return [...values];
    };
    return [this.treatments, this.problems]
      .flatMap(valuesIn)
      .filter(([, own]) => own.size > 1)
      .sort((a, b) => b[1].size - a[1].size)
      .map(([key]) => key);
  }

  indexOf(seed: number, problem: number, treatment: number): number {
    return (seed * this.problems.length + problem) * this.treatments.length + treatment;
  }

  cellAt(index: number): Cell {
    const instance = Math.floor(index / this.treatments.length);
    const treatment = this.treatments[index % this.treatments.length];
    const problem = this.problems[instance % this.problems.length];
    // A limit that is the searches' running time may be far too short to prove the optimum that they are held to.
    const least = treatment === this.reference && this.experiment.untilLimit ? USUAL_TIME_LIMIT : 0;
    return {
      treatment,
      problem: problem.timeLimit < least ? { ...problem, timeLimit: least } : problem,
      seed: this.seeds[Math.floor(instance / this.problems.length)],
    };
  }

  /** A pair's seeds are dealt out in turn, so that each shard gets its share of the slow pairs. */
  shardOf(index: number, count: number): number {
    const rows = this.size / this.seeds.length;
    return (((index % rows) * this.seeds.length + Math.floor(index / rows)) % count) + 1;
  }
}
