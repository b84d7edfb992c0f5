// What one bidder offers for a package in its regions.
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { between } from '../economic/economic.ts';
import { inThousands } from './bandPlan.ts';
import type { BandPlan, LotCategory } from './bandPlan.ts';
import type { Demand } from './packages.ts';

/** The range of a bidder's value for its first lot of a band, as a multiple of the clock price. */
const STRENGTH = { national: [0.85, 1.25], regional: [0.6, 1.15] } as const;
/** How far one bidder's taste for a band, its taste for a region, and one bid may stray from 1. */
const SPREAD = { band: 0.15, region: 0.15, bid: 0.03 };
/** A further lot loses this much of its value when the bidder holds a band's whole supply. */
const SATIATION = 0.5;

export type Reach = keyof typeof STRENGTH;

/** Adds up an amount over the categories of a package. */
function total(
  footprint: BandPlan,
  demand: Demand,
  amount: (category: LotCategory, lots: number, region: number, band: number) => number,
): number {
  return sum(
    demand.flatMap((own, region) =>
      own.map((lots, band) => amount(footprint[region][band], lots, region, band)),
    ),
  );
}

/** `footprint` is the part of the band plan in which the bidder bids. */
export function drawValuation(
  footprint: BandPlan,
  reach: Reach,
  { synergy, atClockPrices }: ParameterValues,
  random: Random,
): (demand: Demand) => number {
  const around1 = (spread: number): number => between(random, 1 - spread, 1 + spread);
  const [weakest, strongest] = STRENGTH[reach];
  const strength = between(random, weakest, strongest);
  const bandTastes = footprint[0].map(() => around1(SPREAD.band));
  const regionTastes = footprint.map(() => around1(SPREAD.region));
  return (demand) => {
    // Both draws are always made, so that the share at clock prices changes no other bid.
    const [atClock, noise] = [random.fraction() < Number(atClockPrices), around1(SPREAD.bid)];
    if (atClock) return total(footprint, demand, ({ clockPrice }, lots) => clockPrice * lots);
    const apart = total(footprint, demand, ({ clockPrice, supply }, lots, region, band) => {
      const satiated = lots * (1 - (SATIATION * (lots - 1)) / (2 * supply));
      return clockPrice * satiated * regionTastes[region] * bandTastes[band];
    });
    const coverage = demand.filter((lots) => lots.some(Boolean)).length / footprint.length;
    return inThousands(strength * apart * (1 + Number(synergy) * coverage) * noise);
  };
}
