import type { Auction } from '../../../shared/auction/auction.ts';
import { constraintKey } from '../../../shared/auction/canonicalOrder.ts';
import { constraintsIn, constraintText } from '../../../shared/auction/constraints/constraints.ts';
import type { Kind, NamedConstraint } from '../../../shared/auction/constraints/constraints.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import { limitLabel } from '../../../shared/auction/constraints/limits/limitText.ts';
import type { Values } from '../../../shared/auction/schema/fields.ts';
import { tieBreakText } from '../../../shared/auction/tieBreaks.ts';
import type { LimitCost, ParameterValues, RunResult } from '../../../shared/outcome/outcome.ts';
import { sortedByName } from '../../market/outcome.ts';
import { screenBids } from '../../market/screening.ts';
import { givenWeights } from '../../mechanisms/core/selection/selection.ts';
import { uncoveredText } from '../../mechanisms/exact/tenderRules.ts';
import { EXTRA_RESULTS } from '../../mechanisms/mechanisms.ts';
import type { RunRecord } from '../../store/runStore.ts';
import type { Pseudonyms, Renamed } from './pseudonyms.ts';

/** Warnings have users' text in quotes, but for an id, after which anything may be part of it. */
const USERS_TEXT = /"(?:[^"\\]|\\.)*"|\(id [^]*/g;

function parametersOf(
  names: Pseudonyms,
  { bidderWeights, ...others }: ParameterValues,
  { bidders }: Auction,
): ParameterValues {
  if (!bidderWeights) return others;
  try {
    const weights = [...givenWeights(String(bidderWeights), bidders)];
    const named = weights.map(([name, weight]) => `${names.bidder(name)}: ${weight}`);
    return { ...others, bidderWeights: sortedByName(named, String).join(', ') };
  } catch {
    // The run failed on them.
    return others;
  }
}

/** A result keeps its caveats, without the names in them. */
function warningsOf(
  names: Pseudonyms,
  warnings: readonly string[],
  { original, auction }: Renamed,
): string[] {
  if (warnings.length === 0) return [];
  const [screened, rescreened] = [original, auction].map((each) => screenBids(each).warnings);
  const bidders = new Map(original.bidders.map(({ name }) => [JSON.stringify(name), name]));
  const replaced = (text: string): string => {
    const bidder = bidders.get(text);
    return bidder === undefined ? '…' : `"${names.bidder(bidder)}"`;
  };
  return warnings.map((warning) => {
    if (screened.includes(warning)) return rescreened[screened.indexOf(warning)];
    const stillTells = names.namesBidder(warning.replace(USERS_TEXT, ' '));
    return stillTells ? 'A warning was left out of this copy.' : warning.replace(USERS_TEXT, replaced);
  });
}

/** A user's rule may be written about one bidder. Then only its hash is kept, and none of its words. */
function unnamedRule(
  names: Pseudonyms,
  { rule, parameters }: RunRecord | RunResult,
): Pick<RunResult, 'mechanism' | 'rule' | 'parameters'> | undefined {
  if (!rule) return undefined;
  const texts = [rule.id, rule.name, rule.summary ?? '', ...Object.entries(parameters).flat().map(String)];
  if (!texts.some((text) => names.namesBidder(text))) return undefined;
  const { sha256, imports } = rule;
  const id = 'unnamed-rule';
  return {
    mechanism: id,
    rule: { id, name: 'A rule whose name was left out', sha256, imports },
    parameters: {},
  };
}

export function anonymousRecord(names: Pseudonyms, record: RunRecord, { original }: Renamed): RunRecord {
  return {
    ...record,
    parameters: parametersOf(names, record.parameters, original),
    ...unnamedRule(names, record),
    label: '',
    note: '',
    error: record.error === null ? null : 'The reason was left out of this copy.',
  };
}

/** What an outcome says of the rules, in the copy's words. The copy may list its constraints in another order. */
function aboutRules(
  names: Pseudonyms,
  { conflict, limits, decidedBy }: RunResult,
  { original, auction }: Renamed,
): Partial<RunResult> {
  const [before, after] = [original, auction].map(({ rules }) => constraintsIn(rules));
  const keyOf = ({ fields }: Kind, constraint: Values): string => constraintKey(fields)(constraint);
  const originalOf = ({ kind, constraint }: NamedConstraint): NamedConstraint | undefined =>
    before.find(
      (old) =>
        old.kind === kind &&
        keyOf(kind, names.disguised(kind.fields, old.constraint)) === keyOf(kind, constraint),
    );
  const isInConflict = (rule?: NamedConstraint): boolean =>
    rule !== undefined && !!conflict?.includes(constraintText(rule));
  const costOf = (limit: Limit, index: number): LimitCost[] => {
    const old = originalOf(
      after.find(({ constraint }) => constraint === limit) as NamedConstraint,
    )?.constraint;
    const cost = limits?.[original.rules.limits?.indexOf(old as Limit) ?? 0];
    return cost ? [{ ...cost, name: limitLabel(limit, index) }] : [];
  };
  const demands = original.goods
    .flatMap(({ name }) => (conflict?.includes(uncoveredText(name)) ? uncoveredText(names.good(name)) : []))
    .sort();
  const place = original.rules.tieBreaks?.map(tieBreakText).indexOf(decidedBy ?? '') ?? -1;
  return {
    ...(conflict && {
      conflict: [...demands, ...after.filter((rule) => isInConflict(originalOf(rule))).map(constraintText)],
    }),
    ...(limits && { limits: auction.rules.limits?.flatMap(costOf) }),
    ...(place >= 0 && { decidedBy: auction.rules.tieBreaks?.map(tieBreakText)[place] }),
  };
}

export function anonymousOutcome(names: Pseudonyms, outcome: RunResult, renamed: Renamed): RunResult {
  const winners = outcome.winners.map((winner) => ({
    ...winner,
    bidder: names.bidder(winner.bidder),
    bids: winner.bids.map(names.bid),
    goods: Object.fromEntries(sortedByName(names.package(Object.entries(winner.goods)), ([good]) => good)),
    ...(winner.placements && {
      placements: winner.placements.map((each) => ({ ...each, band: names.good(each.band) })),
    }),
  }));
  return {
    ...outcome,
    parameters: parametersOf(names, outcome.parameters, renamed.original),
    ...unnamedRule(names, outcome),
    warnings: warningsOf(names, outcome.warnings, renamed),
    winners: sortedByName(winners, ({ bidder }) => bidder),
    ...(outcome.unmet && {
      unmet: Object.fromEntries(sortedByName(names.package(Object.entries(outcome.unmet)), ([good]) => good)),
    }),
    ...aboutRules(names, outcome, renamed),
    ...names.disguised<object>(EXTRA_RESULTS, outcome),
  };
}
