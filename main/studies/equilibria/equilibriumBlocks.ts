// The equilibria of one game under some rules, in charts, tables and sentences.
import { packageText } from '../../../shared/auction/packageText.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block, TableBlock } from '../../../shared/document/document.ts';
import type { Equilibrium } from '../../../shared/game/equilibrium.ts';
import { isSingleMinded, smallestRange } from '../../../shared/game/game.ts';
import type { Game } from '../../../shared/game/game.ts';
import { amountFormat, tidy } from '../../../shared/numbers/amounts.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { bidCharts, kindsOf } from './bidCharts.ts';
import type { RuleResult } from './bidCharts.ts';

/** With more rules than this, the table is a ranking, and the charts show only the first of them. */
const MOST_LINES = 8;

/** Enough to show a thousandth of the smallest range of values. */
export function decimalsOfGame(game: Game): number {
  return Math.min(Math.max(3 - Math.floor(Math.log10(smallestRange(game))), 0), 8);
}

const percent = (share: number): string => `${(Math.abs(share) < 5e-5 ? 0 : 100 * share).toFixed(2)}%`;

/** Rounded up to two digits. */
function epsilonText({ epsilon, target }: Equilibrium): string {
  if (epsilon < 1e-6 * target) return '0';
  const unit = 10 ** (Math.floor(Math.log10(epsilon)) - 1);
  return amountFormat(0, 20)(tidy(Math.ceil(epsilon / unit) * unit));
}

function standingOf({ status, verified }: Equilibrium): string {
  const kind = verified ? 'Bound' : 'Estimate';
  return {
    searching: 'Searching',
    converged: kind,
    unsettled: `${kind}, above target`,
    'time-limit': 'Estimate, timed out',
    cancelled: 'Estimate, stopped',
  }[status];
}

function figuresTable(rules: readonly RuleResult[], isRanking: boolean): TableBlock {
  const head = [
    'Rule',
    'Revenue',
    'if truthful',
    'Efficiency',
    'if truthful',
    'Shading',
    'if truthful',
    'ε',
    'ε is',
  ];
  const rowsWith = (share: (figure: number) => Cell, epsilon: (result: Equilibrium) => Cell): Cell[][] =>
    rules.map(({ name, result }, place) => {
      const { figures, truthful } = result;
      const shares = [figures.efficiency, truthful.efficiency, figures.shading, truthful.shading].map(share);
      return [
        isRanking ? `${place + 1}. ${name}` : name,
        figures.revenue,
        truthful.revenue,
        ...shares,
        epsilon(result),
        standingOf(result),
      ];
    });
  return {
    kind: 'table',
    title: isRanking
      ? 'The rules in equilibrium, the most efficient first'
      : 'In equilibrium, and if all bid their values',
    head,
    rows: rowsWith(percent, epsilonText),
    textColumns: 1,
    data: [
      head.map((title, column) => (title === 'if truthful' ? `${head[column - 1]} ${title}` : title)),
      ...rowsWith(Number, ({ epsilon }) => epsilon),
    ],
  };
}

/** Names all the rules at once where they agree. */
function under(some: readonly RuleResult[], all: readonly RuleResult[]): string {
  if (some.length === all.length) return all.length > 1 ? ' under every rule' : '';
  return ` under ${conjoined(
    some.map(({ name }) => `“${name}”`),
    4,
  )}`;
}

function caveats(game: Game, rules: readonly RuleResult[]): string[] {
  const those = (holds: (result: Equilibrium) => boolean, sentence: (where: string) => string): string[] => {
    const some = rules.filter(({ result }) => holds(result));
    return some.length > 0 ? [sentence(under(some, rules))] : [];
  };
  const whyEstimate = !isSingleMinded(game)
    ? 'a bidder has several packages'
    : game.equalValues?.some(({ probability }) => probability > 0)
      ? 'the values are correlated'
      : 'the rule can charge less than VCG, and very high bids were not tried';
  const hasEnded = ({ status }: Equilibrium): boolean => status === 'converged' || status === 'unsettled';
  return [
    `ε is the most that a bidder could gain by another bid, at any value. The target is ${amountFormat(0, 20)(rules[0].result.target)}.`,
    ...those(
      ({ status }) => status === 'unsettled',
      (where) =>
        `The search did not converge to that target${where}, so those strategies are an equilibrium only to within their ε.`,
    ),
    ...those(
      (result) => !hasEnded(result) && result.status !== 'searching',
      (where) =>
        `The search was stopped early${where}. What is shown is the best that it had found, and its ε is only an estimate.`,
    ),
    ...those(
      (result) => hasEnded(result) && !result.verified,
      (where) => `ε is only an estimate${where}, because ${whyEstimate}. The true figure may be higher.`,
    ),
    ...those(
      ({ verified }) => verified,
      () =>
        'A bound holds at every value for bids that rise in 1,000 steps. It rests on sampling, so it is not a proof.',
    ),
    'Other equilibria may exist. The search starts from truthful bidding, and finds one.',
  ];
}

function traitSentences(game: Game, rules: readonly RuleResult[]): Block[] {
  const sentences = kindsOf(game, rules).flatMap((kind) => {
    const who = conjoined(
      kind.map((bidder) => game.bidders[bidder].name),
      8,
    );
    const truthful = rules.filter(({ result }) => result.bidders[kind[0]].dominant);
    return [
      ...(kind.length > 1 ? [`${who} are alike, and share a strategy.`] : []),
      ...(truthful.length > 0 ? [`The truth is dominant for ${who}${under(truthful, rules)}.`] : []),
    ];
  });
  return sentences.length > 0 ? [say`${sentences.join(' ')}`] : [];
}

function gameBlocks({ goods, bidders, equalValues = [], rules }: Game): Block[] {
  const rows = bidders.flatMap(({ name, packages }) =>
    packages.map(({ goods: items, value: { uniform, power = 1 } }) => [
      name,
      packageText(Object.entries(items)),
      ...uniform,
      String(power),
    ]),
  );
  const special = goods.filter(({ supply = 1, reserve = 0 }) => supply > 1 || reserve > 0);
  return [
    {
      kind: 'table',
      title: 'The game',
      head: ['Bidder', 'Package', 'Lowest value', 'Highest value', 'Power'],
      rows,
      textColumns: 2,
    },
    ...special.map(
      ({ name, supply = 1, reserve = 0 }) =>
        say`${name} has a supply of ${String(supply)}, and a reserve of ${reserve}.`,
    ),
    ...(rules?.reserveMethod === 'bounds-only' ? [say`Reserves only bound payments.`] : []),
    ...equalValues.map(
      (group) =>
        say`${conjoined(group.bidders, 8)} have the same value with probability ${String(group.probability)}.`,
    ),
  ];
}

function leaders(rules: readonly RuleResult[]): Block {
  const bestBy = (figure: (result: Equilibrium) => number): string =>
    rules.reduce((best, rule) => (figure(rule.result) > figure(best.result) ? rule : best)).name;
  return say`“${rules[0].name}” is the most efficient, “${bestBy(({ figures }) => figures.revenue)}” raises the most, and “${bestBy(({ figures }) => -figures.shading)}” is shaded least. The charts show the first ${String(MOST_LINES)}.`;
}

export function equilibriumBlocks(game: Game, given: readonly RuleResult[], title?: string): Block[] {
  if (given.length === 0) return [];
  const isRanking = given.length > MOST_LINES;
  const rules = isRanking
    ? given.toSorted((a, b) => b.result.figures.efficiency - a.result.figures.efficiency)
    : given;
  return [
    ...(title === undefined ? [] : [heading(title)]),
    ...(isRanking ? [leaders(rules)] : []),
    ...bidCharts(game, rules.slice(0, MOST_LINES)),
    figuresTable(rules, isRanking),
    say`Efficiency is the mean welfare as a share of the mean optimal welfare${game.goods.some(({ reserve }) => reserve) && game.rules?.reserveMethod !== 'bounds-only' ? ', both net of reserves' : ''}. Shading is how far the mean bid lies below the mean value.`,
    say`${caveats(game, rules).join(' ')}`,
    ...traitSentences(game, rules),
    ...gameBlocks(game),
  ];
}
