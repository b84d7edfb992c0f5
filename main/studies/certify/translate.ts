// The solvers find allocations in Bidbench's market, and a certificate states them in the checker's.
import type { Market as CheckedMarket, Option } from '../../checker/checker.ts';
import type { Market } from '../../market/marketTypes.ts';
import { bestPlan } from '../../solver/bandPlan.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { NO_DEADLINE } from '../../solver/solver.ts';

/** Gives one option of each choice. */
export type Translate = (allocation: Packing) => Option[];

/** A choice that no bid settles takes its first option that fits. So it buys nothing outside that it can do without. */
function completed({ choices, capacities }: CheckedMarket, taken: readonly Option[]): Option[] {
  const room = [...capacities];
  const take = (option: Option): Option => {
    for (const { row, units } of option.uses) room[row] -= units;
    return option;
  };
  const picked = new Map(taken.map((option) => [option.choice, take(option)]));
  return choices.map((options, choice) => {
    const fits = ({ uses }: Option): boolean => uses.every(({ row, units }) => units <= room[row]);
    return (
      picked.get(choice) ??
      take(options.some(({ offer }) => offer) ? options[0] : (options.find(fits) ?? options[0]))
    );
  });
}

export function translator({ bids, model, values }: Market, checked: CheckedMarket): Translate {
  const keyOf = (bidder: string, { id, start }: { id?: string; start?: number }): string =>
    JSON.stringify([bidder, start ?? id]);
  const byKey = new Map(
    checked.options.flatMap((option) =>
      option.offer ? [[keyOf(option.offer.bidder, option.offer.bid), option]] : [],
    ),
  );
  const optionsOf = (columns: Packing): Option[] =>
    columns.flatMap((column) => byKey.get(keyOf(bids[column].bidder, bids[column])) ?? []);
  const { band } = model;
  if (!band) return (allocation) => completed(checked, optionsOf(allocation));
  // A winner that is left out still needs a place, where its bid does not count.
  const unbid = ({ choice, number }: Option): Option =>
    checked.options[number + checked.choices[choice].length / 2];
  return (allocation) => {
    const plan = bestPlan(
      band,
      values.map((_, column) => Number(allocation.includes(column))),
      NO_DEADLINE,
    ).columns;
    return completed(checked, [
      ...optionsOf(allocation),
      ...optionsOf(plan.filter((column) => !allocation.includes(column))).map(unbid),
    ]);
  };
}

/** As a certificate writes it, without the first option of any choice. */
export function numbersOf({ choices }: CheckedMarket, allocation: readonly Option[]): number[] {
  return allocation.filter((option) => option !== choices[option.choice][0]).map(({ number }) => number);
}
