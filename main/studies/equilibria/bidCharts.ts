import type { LinesBlock, Point } from '../../../shared/document/document.ts';
import type { Equilibrium } from '../../../shared/game/equilibrium.ts';
import type { Game } from '../../../shared/game/game.ts';
import { bidsAt, evenly } from '../../../shared/game/strategy.ts';
import type { Strategy } from '../../../shared/game/strategy.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { conjoined } from '../../../shared/text/wording.ts';

export interface RuleResult {
  readonly name: string;
  readonly result: Equilibrium;
}

const CHART_CELLS = 80;

/** The bid on one package against its value, with any other value in the middle of its range. */
function bidCurve(
  strategy: Strategy,
  own: number,
  [low, high]: readonly [number, number],
  cells = CHART_CELLS,
): Point[] {
  const middles = strategy.axes.map((axis) => (axis[0] + axis[axis.length - 1]) / 2);
  return evenly(low, high, cells).map((value) => [
    value,
    value < strategy.axes[own][0] ? value : bidsAt(strategy, middles.with(own, value))[own],
  ]);
}

/** The places of the bidders, in groups that are alike under every one of the rules. */
export function kindsOf(game: Game, rules: readonly RuleResult[]): number[][] {
  return [
    ...Map.groupBy(game.bidders.keys(), (bidder) =>
      rules.map(({ result }) => result.bidders[bidder].like).join(),
    ).values(),
  ];
}

/** A chart for each package of each kind of bidder, with a line for each rule. */
export function bidCharts(game: Game, rules: readonly RuleResult[]): LinesBlock[] {
  return kindsOf(game, rules).flatMap((kind) => {
    const { name, packages } = game.bidders[kind[0]];
    return packages.map(({ goods, value }, own): LinesBlock => ({
      kind: 'lines',
      title:
        packages.length === 1
          ? `Bid of ${conjoined(kind.map((bidder) => game.bidders[bidder].name))}`
          : `Bid of ${name} on ${packageText(Object.entries(goods))}`,
      axis: packages.length === 1 ? 'Value' : 'Value, with its other values in the middle of their ranges',
      series: rules.map((rule) => ({
        name: rule.name,
        points: bidCurve(rule.result.bidders[kind[0]].strategy, own, value.uniform),
      })),
    }));
  });
}
