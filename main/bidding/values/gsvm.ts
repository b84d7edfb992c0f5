// The global synergy value model. Licences 0 to 11 form the national circle, and 12 to 17 the regional one.
import { WORLDS } from '../../../shared/clock/worlds.ts';
import { efficientOverSets } from './efficient.ts';
import { JavaRandom } from './javaRandom.ts';
import { Grid, LICENCES, linear, once, totalAt } from './world.ts';
import type { Valuation, ValueModel } from './world.ts';

const NATIONAL_CIRCLE = 12;
const REGIONAL_BIDDERS = 6;
const SYNERGY = 0.2;
const REGIONAL_LIMIT = 4;

const isPrime = (licence: number): boolean => licence >= 4 && licence <= 7;

function bidderOf(
  name: string,
  licences: readonly number[],
  highest: number,
  random: JavaRandom,
  mostLots?: number,
): Valuation {
  const bases = LICENCES.map((_, licence) =>
    licences.includes(licence) ? random.uniform(0, isPrime(licence) ? 2 * highest : highest) : 0,
  );
  const valueOf = (count: number, base: number): number => (1 + SYNERGY * (count - 1)) * base;
  return {
    name,
    mostLots,
    value: (bundle) =>
      valueOf(licences.filter((licence) => bundle[licence] > 0).length, totalAt(linear(bases), bundle)),
    menus: once(() => {
      const grid = new Grid(licences);
      const [counts, totals] = [grid.totals(() => 1), grid.totals(linear(bases))];
      return [
        [
          grid.menu((index) =>
            counts[index] > (mostLots ?? Infinity) ? -Infinity : valueOf(counts[index], totals[index]),
          ),
        ],
      ];
    }),
  };
}

export const gsvm: ValueModel = {
  ...WORLDS.gsvm,
  goodCount: LICENCES.length,
  decimals: 6,
  draw(seed) {
    const master = new JavaRandom(seed);
    master.stream();
    const regional = Array.from({ length: REGIONAL_BIDDERS }, (_, place) => {
      const licences = [
        ...[0, 1, 2, 3].map((k) => (2 * place + k) % NATIONAL_CIRCLE),
        ...[0, 1].map((k) => NATIONAL_CIRCLE + ((place + k) % REGIONAL_BIDDERS)),
      ];
      return bidderOf(`Regional ${place + 1}`, licences, 20, master.stream(), REGIONAL_LIMIT);
    });
    return {
      goods: LICENCES,
      bidders: [...regional, bidderOf('National', [...Array(NATIONAL_CIRCLE).keys()], 10, master.stream())],
    };
  },
  efficient: efficientOverSets,
};
