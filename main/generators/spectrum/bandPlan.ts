// What a spectrum award sells, with its reserves and the prices at which its clock stopped.
import type { Good } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { between } from '../economic/economic.ts';
import type { Layout } from './layout.ts';
import { USUAL } from './parameters.ts';

/** One band in one region. Its prices are for one lot. */
export interface LotCategory extends Good {
  readonly clockPrice: number;
}

/** The categories of each region, by band. A band has the same supply in every region. */
export type BandPlan = readonly (readonly LotCategory[])[];

/** A lot's reserve is about `least` in the smallest region, and `range` times that in the largest. */
const RESERVE = { least: 1_200_000, range: 20 };

/** Regulators take bids in whole thousands. */
export function inThousands(amount: number): number {
  return 1000 * Math.round(amount / 1000);
}

function lotsInRegion({ regions, bands }: Layout, parameters: ParameterValues): number {
  const usual = USUAL.lots * (regions === 1 ? bands : Math.max(1, bands / USUAL.bands));
  const lots = Number(parameters.lots ?? Math.round(usual));
  if (lots < bands) throw new InputError(`lots must be at least the number of bands, ${bands}, not ${lots}`);
  return lots;
}

/** Every band gets a lot, and the other lots go to the bands in proportion to a drawn width. */
function drawSupplies(bands: number, lots: number, random: Random): number[] {
  const widths = Array.from({ length: bands }, () => between(random, 0.2, 1));
  const supplies = widths.map(() => 1);
  for (let dealt = bands; dealt < lots; dealt++) {
    const claims = widths.map((width, band) => width / supplies[band]);
    supplies[claims.indexOf(Math.max(...claims))]++;
  }
  return supplies;
}

export function drawBandPlan(layout: Layout, parameters: ParameterValues, random: Random): BandPlan {
  const bands = drawSupplies(layout.bands, lotsInRegion(layout, parameters), random).map((supply, band) => ({
    letter: String.fromCharCode('A'.charCodeAt(0) + band),
    supply,
    worth: between(random, 0.5, 1.5),
  }));
  const digits = Math.max(2, String(layout.regions).length);
  return Array.from({ length: layout.regions }, (_, region) => {
    const usualReserve = RESERVE.least * RESERVE.range ** random.fraction();
    return bands.map(({ letter, supply, worth }) => ({
      name: `R${String(region + 1).padStart(digits, '0')}-${letter}`,
      supply,
      reserve: inThousands(usualReserve * worth),
      clockPrice: inThousands(usualReserve * worth * between(random, 5, 6)),
    }));
  });
}
