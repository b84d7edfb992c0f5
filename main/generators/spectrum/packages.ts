// The packages that one bidder bids on: those it asked for in the clock rounds, and variations on them.
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { between } from '../economic/economic.ts';

/** The lots asked for, by the bidder's own regions and then by band. */
export type Demand = number[][];

/** A bidder has run out of packages when this many changes in a row give only ones that it has bid on. */
const MOST_CHANGES = 500;
/** The chance that a bid is a fallback for a few regions, and the most regions that it then keeps. */
const FALLBACK = { chance: 0.1, regions: 4 };

function drawClockPackage(
  regions: number,
  supplies: readonly number[],
  { appetite, demand, exceptions }: ParameterValues,
  random: Random,
): Demand {
  const share = Number(appetite) * between(random, 0.4, 1.6);
  // Rounding up by chance keeps the mean share, even in a band of one lot.
  const drawRegion = (): number[] =>
    supplies.map((supply) =>
      Math.min(supply, Math.floor(supply * share * between(random, 0.5, 1.5) + random.fraction())),
    );
  if (demand === 'patchy') return Array.from({ length: regions }, drawRegion);
  const everywhere = drawRegion();
  if (!everywhere.some(Boolean)) everywhere[random.integer(0, supplies.length - 1)] = 1;
  return Array.from({ length: regions }, () => {
    const lots = [...everywhere];
    if (random.fraction() < Number(exceptions)) change(lots, supplies, random);
    return lots;
  });
}

/** Asks for a few lots more or fewer in one band. */
function change(lots: number[], supplies: readonly number[], random: Random): void {
  const band = random.integer(0, supplies.length - 1);
  const step = random.integer(1, Math.ceil(supplies[band] / 4));
  const up = lots[band] === 0 || (lots[band] < supplies[band] && random.fraction() < 0.5);
  lots[band] = up ? Math.min(lots[band] + step, supplies[band]) : Math.max(lots[band] - step, 0);
}

function vary(demand: Demand, supplies: readonly number[], variation: number, random: Random): void {
  for (const lots of demand) if (random.fraction() < variation) change(lots, supplies, random);
  if (demand.length <= FALLBACK.regions || random.fraction() >= FALLBACK.chance) return;
  const kept = random.subset(random.integer(1, FALLBACK.regions), demand.length);
  for (const [region, lots] of demand.entries()) if (!kept.includes(region)) lots.fill(0);
}

/** Yields different packages, none of them empty, until no new one is found. The clock packages come first. */
export function* drawPackages(
  regions: number,
  supplies: readonly number[],
  parameters: ParameterValues,
  random: Random,
): Generator<Demand, undefined> {
  const clockPackages = Array.from({ length: Number(parameters.clockPackages) }, () =>
    drawClockPackage(regions, supplies, parameters, random),
  );
  const taken = new Set([clockPackages[0].map((lots) => lots.map(() => 0)).join()]);
  for (let drawn = 0; ; drawn++) {
    const demand = clockPackages[drawn % clockPackages.length].map((lots) => [...lots]);
    if (drawn >= clockPackages.length) vary(demand, supplies, Number(parameters.variation), random);
    for (let changes = 0; taken.has(demand.join()); changes++) {
      if (changes === MOST_CHANGES) return;
      change(demand[random.integer(0, regions - 1)], supplies, random);
    }
    taken.add(demand.join());
    yield demand;
  }
}
