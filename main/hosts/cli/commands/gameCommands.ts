import { existsSync } from 'node:fs';
import path from 'node:path';
import { usualTarget } from '../../../../shared/game/game.ts';
import type { Game } from '../../../../shared/game/game.ts';
import { coreRuleRanking, ruleComparison } from '../../../../shared/game/gameExperiments.ts';
import { gameFromAuction } from '../../../../shared/game/gameFromAuction.ts';
import { READY_GAMES, readyGame } from '../../../../shared/game/readyGames.ts';
import { at, InputError } from '../../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../../shared/outcome/outcome.ts';
import { findById } from '../../../../shared/parameters/parameters.ts';
import type { Experiment } from '../../../../shared/studies/experiment.ts';
import { quote } from '../../../../shared/text/wording.ts';
import { findEquilibrium } from '../../../engine/findEquilibrium.ts';
import { settingsToCompare } from '../../../engine/settings.ts';
import { readGame } from '../../../formats/gameReader.ts';
import { DEFAULT_MECHANISM } from '../../../mechanisms/mechanisms.ts';
import { cellOfEquilibrium } from '../../../studies/equilibria/equilibriumCell.ts';
import { equilibriaText, equilibriumJson } from '../../../engine/equilibriumJson.ts';
import type { Solved } from '../../../engine/equilibriumJson.ts';
import { Plan } from '../../../studies/experiments/plan.ts';
import type { Shard } from '../../../studies/experiments/plan.ts';
import { withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell, warn } from '../terminal.ts';
import { watch } from '../watch.ts';
import type { Output } from './experimentCommands.ts';

interface GameOptions extends Pick<
  SolveOptions,
  'set' | 'seed' | 'workers' | 'timeLimit' | 'project' | 'json'
> {
  readonly spread?: number;
  readonly epsilon?: number;
}

/** `--set` reaches a ready-made game's parameters first. The rest are given back. */
async function gameOf(
  name: string,
  { set = {}, spread }: GameOptions,
): Promise<{ game: Game; rest: ParameterValues }> {
  const ready = READY_GAMES.find(({ id }) => id === name);
  if (ready && spread !== undefined)
    throw new InputError(`--spread is for an auction's file, and ${name} is a game already`);
  if (ready) {
    const { own = [], rest = [] } = Object.groupBy(Object.entries(set), ([key]) =>
      ready.parameters.some((each) => each.key === key) ? 'own' : 'rest',
    );
    return { game: readyGame(name, Object.fromEntries(own)), rest: Object.fromEntries(rest) };
  }
  if (!existsSync(name) && !/[./\\]/.test(name)) findById(READY_GAMES, name, 'game');
  const { bytesOf, readAuctionFile } = await import('../../../workbench/files/auctionFiles.ts');
  if (spread === undefined) return { game: readGame(bytesOf(name), name, path.parse(name).name), rest: set };
  const { auction, warnings } = await readAuctionFile(name);
  warn(warnings);
  return { game: at(name, () => gameFromAuction(auction, spread)), rest: set };
}

function withOptions(
  experiment: Experiment,
  { seed, epsilon, timeLimit = experiment.timeLimit }: GameOptions,
): Experiment {
  return { ...experiment, seeds: seed === 1 ? 1 : [seed], epsilon, timeLimit };
}

export async function equilibrium(
  root: string,
  name: string,
  options: GameOptions & { mechanism?: string[] },
): Promise<void> {
  const { mechanism: given = [DEFAULT_MECHANISM], seed, timeLimit, epsilon } = options;
  const { game, rest: parameters } = await gameOf(name, options);
  await withEngine(root, options, async (engine, project) => {
    const chosen = (await settingsToCompare(engine, given, { parameters, seed, timeLimit })).map(
      ({ settings }) => settings,
    );
    const entries = chosen.map(({ mechanism, rule, parameters: own }) => ({
      mechanism,
      rule,
      parameters: own,
    }));
    const { experiment, size } = new Plan(withOptions(ruleComparison(game, entries), options));
    if (size < chosen.length) throw new InputError('the same mechanism is given twice');
    const startedAt = performance.now();
    const solved = await watch((control) =>
      Promise.all(
        chosen.map(async (settings): Promise<Solved & { seconds: number }> => {
          const result = await findEquilibrium(
            engine,
            { game, settings, target: epsilon ?? usualTarget(game) },
            control,
          );
          return { settings, result, seconds: Math.round(performance.now() - startedAt) / 1000 };
        }),
      ),
    );
    const explanation = equilibriaText(game, solved);
    const json = (): object[] => solved.map((each) => equilibriumJson(game, each));
    if (options.json) printJson(solved.length === 1 ? json()[0] : { equilibria: json(), explanation });
    else print(explanation);
    if (solved.some(({ result }) => result.status === 'cancelled')) process.exitCode = 1;
    if (!project) return;
    project.keepExperiment(
      experiment,
      solved.map(({ result, seconds }) => cellOfEquilibrium(result, seconds)),
    );
    tell(`Saved as ${quote(experiment.name)} in ${options.project}.`);
  });
}

export async function rankRules(
  root: string,
  name: string,
  options: GameOptions & Output & { shard?: Shard },
): Promise<void> {
  const { project, shard, workers, json, csv } = options;
  const { game, rest } = await gameOf(name, options);
  const unknown = Object.keys(rest).at(0);
  if (unknown !== undefined) throw new InputError(`this game has no parameter ${quote(unknown)}`);
  const ranking = withOptions(coreRuleRanking(game), options);
  const { runAndShow, runInProject } = await import('./experimentCommands.ts');
  if (project !== undefined) return runInProject(root, name, ranking, { project, shard, workers, json, csv });
  if (shard) throw new InputError('--shard needs --project, to keep its share of the cells');
  return runAndShow(root, ranking, { workers, json, csv });
}
