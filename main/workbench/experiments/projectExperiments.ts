import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import type { UserRule } from '../../../shared/parameters/userRule.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { VERSION } from '../../../shared/project/version.ts';
import type {
  CellResult,
  Experiment,
  ExperimentReport,
  ExperimentStanding,
} from '../../../shared/studies/experiment.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Engine } from '../../engine/engine.ts';
import { asRecorded, withChosenRules } from '../../engine/rules/chosenRules.ts';
import { simulateOn } from '../../engine/runClock.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { designName } from '../../studies/experiments/labels.ts';
import { labelOf, Plan } from '../../studies/experiments/plan.ts';
import type { Shard } from '../../studies/experiments/plan.ts';
import { Results } from '../../studies/experiments/results.ts';
import { auctionOf, clockOf } from '../../studies/experiments/runCell.ts';
import { summaryOf } from '../../studies/experiments/summary.ts';
import { explainFileError } from '../files/fileErrors.ts';
import { experimentMarks } from './experimentMarks.ts';
import { ExperimentRun } from './experimentRun.ts';

/** A project's experiments, and those under way. */
export class ProjectExperiments {
  private readonly file: string;
  private readonly store: ProjectStore;
  private readonly engine: Engine;
  private readonly running = new Map<string, ExperimentRun>();
  private readonly errors = new Map<string, string>();

  constructor(file: string, store: ProjectStore, engine: Engine) {
    this.file = file;
    this.store = store;
    this.engine = engine;
  }

  /** `given` has the auctions that are not the project's. */
  add(experiment: Experiment, given: ReadonlyMap<string, Auction> = new Map(), shards = 1): string {
    const plan = new Plan(experiment);
    const auctions = plan.problems
      .filter(({ recipe, game, isWorld }) => !recipe && !game && !isWorld)
      .map(({ id: name }): [string, Auction] => [name, given.get(name) ?? this.auctionNamed(name)]);
    return this.store.experiments.add(
      { experiment, cells: plan.size, shards, versions: [VERSION] },
      new Map(auctions),
    );
  }

  planOf(id: string): Plan {
    return new Plan(this.store.experiments.get(id).experiment);
  }

  resultsOf(id: string, unsaved: Iterable<[number, CellResult]> = []): Results {
    const { experiment, versions } = this.store.experiments.get(id);
    return new Results(
      new Plan(experiment),
      new Map([...this.store.experiments.resultsOf(id), ...unsaved]),
      versions,
    );
  }

  /** Runs the cells that are missing. `rules` are those that the user has chosen. */
  resume(
    id: string,
    { shard, rules = [] }: { shard?: Shard; rules?: readonly UserRule[] } = {},
  ): ExperimentRun {
    const known = this.running.get(id);
    if (known) return known;
    const { experiment } = this.store.experiments.get(id);
    const used = experiment.mechanisms.flatMap(({ rule }) => (rule ? asRecorded(rule, rules) : []));
    const plan = new Plan(withChosenRules(experiment, used));
    const run = new ExperimentRun(this.store.experiments, this.engine, id, plan, shard);
    this.errors.delete(id);
    this.running.set(id, run);
    void run.saved
      .catch((error: unknown) => this.errors.set(id, messageOf(explainFileError(this.file, error))))
      .finally(() => this.running.delete(id));
    return run;
  }

  runningIds(): string[] {
    return [...this.running.keys()];
  }

  async stop(ids: readonly string[] = this.runningIds()): Promise<void> {
    const runs = ids.flatMap((id) => this.running.get(id) ?? []);
    for (const run of runs) run.stop();
    await Promise.allSettled(runs.map(({ saved }) => saved));
  }

  list(): ExperimentStanding[] {
    const { experiments } = this.store;
    const activities = new Map(experiments.list().map(({ id }) => [id, this.activityOf(id)]));
    return experiments
      .list()
      .map((summary) => ({ ...summary, running: false, ...activities.get(summary.id) }));
  }

  reportOn(id: string): ExperimentReport {
    const activity = this.activityOf(id);
    const run = this.running.get(id);
    const results = this.resultsOf(id, run?.latest);
    const { experiment, size } = results.plan;
    const { stale, ...marks } = experimentMarks(this.store, id);
    return {
      id,
      name: experiment.name,
      experiment,
      cells: size,
      game: results.plan.problems[0].game,
      clocks: results.plan.isOnClocks
        ? {
            worlds: results.plan.problems.map(labelOf),
            designs: results.plan.treatments.map(designName),
            seeds: results.plan.seeds,
          }
        : undefined,
      finished: results.finished,
      ...activity,
      secondsLeft: run?.secondsLeft ?? null,
      error: this.errors.get(id) ?? null,
      stale,
      document: { ...summaryOf(results), ...marks },
    };
  }

  /** What repeats the rounds of a cell, which counts from 1. */
  clockOf(id: string, number: number, rules: readonly UserRule[] = []): ReturnType<typeof clockOf> {
    const plan = this.planOf(id);
    if (!plan.isOnClocks) throw new InputError('The cells of this experiment have no rounds.');
    const { request, settings } = clockOf(this.cellOf(id, plan, number));
    return { request, settings: { ...settings, rule: settings.rule && asRecorded(settings.rule, rules) } };
  }

  /** What repeats a cell, counted from 1, as an ordinary run. For a clock auction that is its sealed stage. */
  async runOf(
    id: string,
    number: number,
    rules: readonly UserRule[] = [],
  ): Promise<{ auction: Auction; settings: RunSettings }> {
    const { plan, cells } = this.resultsOf(id);
    if (plan.isOnGames)
      throw new InputError('The cells of this experiment are equilibria, which have no one auction to open.');
    if (plan.isOnClocks) {
      const { request, settings } = this.clockOf(id, number, rules);
      return {
        auction: (await simulateOn(this.engine, request, { timeLimit: settings.timeLimit })).sealed,
        settings,
      };
    }
    const cell = this.cellOf(id, plan, number);
    const steps = cells.get(number - 1)?.figures.steps;
    return {
      auction: auctionOf(cell),
      settings: {
        mechanism: cell.treatment.id,
        rule: cell.treatment.rule && asRecorded(cell.treatment.rule, rules),
        parameters: { ...cell.treatment.factors, ...(steps !== undefined && { steps }) },
        seed: cell.seed,
        timeLimit: steps === undefined ? cell.problem.timeLimit : undefined,
      },
    };
  }

  /** Adds another project's experiments and cells. Gives the new cells by experiment. */
  mergeFrom({ experiments: source }: ProjectStore): Map<string, number> {
    const { experiments } = this.store;
    return this.store.together(
      () =>
        new Map(
          source.list().map(({ id }) => {
            const stored = source.get(id);
            const own = experiments.add(stored, source.auctionsOf(id), id);
            return [own, experiments.record(own, source.resultsOf(id), stored.versions)];
          }),
        ),
    );
  }

  /** Those that still lack cells, if it was cut into shards. */
  missingShards(id: string): Shard[] {
    const [plan, { shards: count }, finished] = [
      this.planOf(id),
      this.store.experiments.get(id),
      this.store.experiments.finishedOf(id),
    ];
    const missing = new Set<number>();
    for (let index = 0; index < plan.size && count > 1; index++)
      if (!finished.has(index)) missing.add(plan.shardOf(index, count));
    return [...missing].sort((a, b) => a - b).map((index) => ({ index, count }));
  }

  private cellOf(id: string, plan: Plan, number: number): Parameters<typeof auctionOf>[0] {
    if (number < 1 || number > plan.size)
      throw new InputError(`The cells are numbered from 1 to ${plan.size}.`);
    const cell = plan.cellAt(number - 1);
    return { ...cell, stored: this.store.experiments.auctionsOf(id).get(cell.problem.id) };
  }

  /** Ask this before counting cells, or an experiment that ends in between would seem to have stopped short. */
  private activityOf(id: string): Pick<ExperimentStanding, 'running' | 'elsewhere'> {
    if (this.running.has(id)) return { running: true };
    return this.store.experiments.isUnderWay(id) ? { running: true, elsewhere: true } : { running: false };
  }

  private auctionNamed(name: string): Auction {
    const named = this.store.auctions.list().filter((auction) => auction.name === name);
    if (named.length === 0) throw new InputError(`the project has no auction ${quote(name)}`);
    if (named.length > 1)
      throw new InputError(
        `the project has ${named.length} auctions called ${quote(name)}; rename all but one`,
      );
    return this.store.auctions.get(named[0].id).auction;
  }
}
