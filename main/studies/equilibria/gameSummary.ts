import { say } from '../../../shared/document/document.ts';
import type { Document } from '../../../shared/document/document.ts';
import type { Equilibrium } from '../../../shared/game/equilibrium.ts';
import type { Game } from '../../../shared/game/game.ts';
import { KNOWN_RULES } from '../../../shared/game/gameExperiments.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { chartsOf } from '../experiments/charts.ts';
import { labelOf } from '../experiments/plan.ts';
import type { Treatment } from '../experiments/plan.ts';
import type { Results } from '../experiments/results.ts';
import { failuresTable, meansTable } from '../experiments/tables.ts';
import type { RuleResult } from './bidCharts.ts';
import { decimalsOfGame, equilibriumBlocks } from './equilibriumBlocks.ts';

/** Beyond this many games, only the table of means has them all. */
const MOST_GAMES_SHOWN = 8;

/** The field's name for a rule, or else its mechanism's with the settings that are not the defaults. */
export function ruleName({ id, rule, factors }: Treatment): string {
  const { name, parameters } = mechanismFor({ mechanism: id, rule });
  const own = Object.fromEntries(
    Object.entries(factors).filter(
      ([key, value]) => !parameters.some((each) => each.key === key && each.default === value),
    ),
  );
  const known = rule
    ? undefined
    : KNOWN_RULES.find(
        (each) => labelOf({ id: each.mechanism, factors: each.parameters }) === labelOf({ id, factors: own }),
      );
  return known?.name ?? labelOf({ id: name, factors: own });
}

/** A project may come from anyone, so a stored result is shown only if it has the shape of its game. */
function fits({ bidders }: Game, result: Equilibrium): boolean {
  return (
    result.bidders.length === bidders.length &&
    bidders.every(({ packages }, place) => result.bidders[place].strategy.axes.length === packages.length)
  );
}

/** Each game's equilibria, from the first seed that has one, after the means over all seeds. */
export function gameSummary(results: Results): Document {
  const { problems, treatments, seeds, experiment } = results.plan;
  const games = problems.flatMap(({ game }) => game ?? []);
  const sections = games.slice(0, MOST_GAMES_SHOWN).flatMap((game, problem) => {
    const rules = treatments.flatMap((treatment, place): RuleResult[] => {
      const result = results
        .indicesOf(problem, place)
        .flatMap((index) => results.cells.get(index)?.equilibrium ?? [])
        .at(0);
      return result && fits(game, result) ? [{ name: ruleName(treatment), result }] : [];
    });
    return equilibriumBlocks(game, rules, games.length > 1 ? labelOf(problems[problem]) : undefined);
  });
  const hasMeans = games.length > 1 || seeds.length > 1;
  return {
    title: experiment.name,
    decimals: Math.max(...games.map(decimalsOfGame)),
    blocks: [
      ...failuresTable(results),
      ...(hasMeans ? [...meansTable(results), ...chartsOf(results)] : []),
      ...sections,
      ...(games.length > MOST_GAMES_SHOWN
        ? [say`Only the first ${String(MOST_GAMES_SHOWN)} games are shown one by one.`]
        : []),
    ],
  };
}
