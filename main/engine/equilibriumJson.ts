import type { Document, TableBlock } from '../../shared/document/document.ts';
import type { Equilibrium, ExpectedFigures } from '../../shared/game/equilibrium.ts';
import type { Game, GameBidder } from '../../shared/game/game.ts';
import { nodesOf } from '../../shared/game/strategy.ts';
import type { Strategy } from '../../shared/game/strategy.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { fineStrategy } from '../bidding/equilibrium/bidSampler.ts';
import { documentText } from '../formats/text/documentText.ts';
import { bidCharts } from '../studies/equilibria/bidCharts.ts';
import type { RuleResult } from '../studies/equilibria/bidCharts.ts';
import { decimalsOfGame, equilibriumBlocks } from '../studies/equilibria/equilibriumBlocks.ts';
import { ruleName } from '../studies/equilibria/gameSummary.ts';

export interface StrategyJson {
  readonly bidder: string;
  /** The first bidder that is like it, which may be itself. */
  readonly like: string;
  /** Bidding its values is best for it, whatever the others do. */
  readonly dominant: boolean;
  /** Each has one entry for each package. With one package they ascend, and bids between them are linear. */
  readonly points: readonly { readonly values: readonly number[]; readonly bids: readonly number[] }[];
}

/** What `bidbench equilibrium --json` prints. */
export interface EquilibriumJson
  extends
    Omit<Equilibrium, 'figures' | 'bidders'>,
    ExpectedFigures,
    Pick<RunSettings, 'mechanism' | 'parameters' | 'seed'> {
  readonly converged: boolean;
  readonly strategies: readonly StrategyJson[];
  readonly explanation: string;
}

export interface Solved {
  readonly settings: RunSettings;
  readonly result: Equilibrium;
}

/** The rows of a table of bids are this many points of its chart apart. */
const POINTS_A_ROW = 10;

function pointsOf(strategy: Strategy, { packages }: GameBidder): StrategyJson['points'] {
  const { axes, bids } = packages.length === 1 ? fineStrategy(strategy) : strategy;
  const points = nodesOf(axes).map((values, node) => ({
    values,
    bids: bids.slice(node * axes.length, (node + 1) * axes.length),
  }));
  const [low] = packages[0].value.uniform;
  return low < axes[0][0] ? [{ values: [low], bids: [low] }, ...points] : points;
}

/** A terminal draws no chart, so each becomes a table. */
function bidTables(game: Game, rules: readonly RuleResult[]): TableBlock[] {
  return bidCharts(game, rules).map(({ title, axis, series }) => ({
    kind: 'table',
    title: axis === 'Value' ? title : `${title}, with its other values in the middle of their ranges`,
    head: ['Value', ...series.map(({ name }) => name)],
    rows: series[0].points
      .map(([value], place) => [value, ...series.map(({ points }) => points[place][1])])
      .filter((_, place) => place % POINTS_A_ROW === 0),
    textColumns: 0,
  }));
}

export function equilibriaText(game: Game, solved: readonly Solved[]): string {
  const rules = solved.map(({ settings: { mechanism, rule, parameters }, result }) => ({
    name: ruleName({ id: mechanism, rule, factors: parameters }),
    result,
  }));
  const blocks = equilibriumBlocks(game, rules).filter(({ kind }) => kind !== 'lines');
  const document: Document = {
    title: `How would they bid? ${game.name ?? ''}`.trim(),
    decimals: decimalsOfGame(game),
    blocks: [...blocks, ...bidTables(game, rules)],
  };
  return documentText(document);
}

export function equilibriumJson(game: Game, solved: Solved): EquilibriumJson {
  const { mechanism, parameters, seed } = solved.settings;
  const { figures, bidders, ...standing } = solved.result;
  return {
    mechanism,
    parameters,
    seed,
    ...standing,
    converged: standing.status === 'converged',
    ...figures,
    strategies: bidders.map(({ strategy, like, dominant }, place) => ({
      bidder: game.bidders[place].name,
      like: game.bidders[like].name,
      dominant,
      points: pointsOf(strategy, game.bidders[place]),
    })),
    explanation: equilibriaText(game, [solved]),
  };
}
