// The single-region value model: three bands of identical lots.
import { WORLDS } from '../../../shared/clock/worlds.ts';
import { efficientOverGrids } from './efficient.ts';
import { JavaRandom } from './javaRandom.ts';
import { Grid, once, totalAt } from './world.ts';
import type { Bundle, Valuation, ValueModel } from './world.ts';

/** Up to its threshold, each lot of a band adds to the others. Beyond it, lots add ever less. */
const BANDS = [
  { name: 'A', supply: 6, threshold: 4 },
  { name: 'B', supply: 14, threshold: 2 },
  { name: 'C', supply: 9, threshold: 2 },
];

const GRID = new Grid(
  [...BANDS.keys()],
  BANDS.map(({ supply }) => supply),
);

/** `means` are the base values by band, and `synergy` is the mean synergy in band A. */
const TYPES = [
  { name: 'Small', count: 2, means: [0, 0, 8], synergy: 2 },
  { name: 'High-frequency', count: 1, means: [0, 70, 15], synergy: 2 },
  { name: 'Secondary', count: 2, means: [200, 70, 15], synergy: 2 },
  { name: 'Primary', count: 2, means: [300, 70, 15], synergy: 4 },
];

/** SATS rounds its terms up in this way, and its values differ in the fifth digit without it. */
const roundedUp = (figure: number, decimals: number): number =>
  Math.ceil(figure * 10 ** decimals - 1e-9) / 10 ** decimals;

function bidderOf(name: string, { means, synergy }: (typeof TYPES)[number], master: JavaRandom): Valuation {
  const [, strengths, noises, synergies, across] = Array.from({ length: 5 }, () => master.stream());
  const strength = strengths.uniform(0.75, 1.25);
  const bases = means.map((mean) => mean * strength * noises.uniform(0.75, 1.25));
  const sigmas = [synergy, 2, 2].map((mean) => synergies.uniform(mean - 0.25, mean + 0.25));
  const interBand = across.uniform(1, 1.2);
  const bandValue = (band: number, lots: number): number => {
    const counted = Math.min(lots, BANDS[band].threshold);
    const beyond = Math.log(lots - counted + 1);
    return (
      bases[band] *
      (counted + sigmas[band] * roundedUp((counted - 1) / counted, 5) + roundedUp(beyond, beyond < 1 ? 5 : 4))
    );
  };
  const value = (bundle: Bundle): number =>
    totalAt(bandValue, bundle) * (bundle.filter((lots) => lots > 0).length > 1 ? interBand : 1);
  return { name, value, menus: once(() => [[GRID.menu((index) => value(GRID.unitsAt(index)))]]) };
}

export const srvm: ValueModel = {
  ...WORLDS.srvm,
  goodCount: BANDS.length,
  decimals: 6,
  draw(seed) {
    const master = new JavaRandom(seed);
    master.stream();
    return {
      goods: BANDS.map(({ name, supply }) => ({ name, supply, reserve: 0 })),
      bidders: TYPES.flatMap((type) =>
        Array.from({ length: type.count }, (_, place) =>
          bidderOf(type.count > 1 ? `${type.name} ${place + 1}` : type.name, type, master),
        ),
      ),
    };
  },
  efficient: efficientOverGrids,
};
