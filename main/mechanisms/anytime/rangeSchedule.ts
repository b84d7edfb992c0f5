// The sizes at which GrowRange prices its range, and which of those pricings a stop may return.
import { seededRandom } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import { consensusStep, percentText } from './consensusFunction.ts';

export interface Schedule {
  /** The next size to price. It is asked for each size in turn. */
  after(size: number): number;
  /** Whether a stop from now on returns the pricing at this size. */
  keeps(size: number): boolean;
  /** What a stopped run says of its incentives. */
  readonly stopped: string;
}

const USUAL = { rho: 1.1, q: 0.8 };
const BY_CONSENSUS = {
  rare: true,
  kind: 'number',
  default: null,
  onlyWith: { key: 'stopping', values: ['consensus'] },
} as const;

export const SCHEDULE_PARAMETERS: readonly Parameter[] = [
  {
    key: 'growth',
    label: 'Growth between pricings',
    help: 'The range is priced each time that it has grown by this factor. A stop by consensus prices every step.',
    rare: true,
    kind: 'number',
    min: 1,
    max: 100,
    default: 1.5,
  },
  {
    key: 'stopping',
    label: 'A stop returns',
    help: 'Bids affect solving time. A consensus size is one that a bidder can seldom change that way.',
    kind: 'choice',
    choices: [
      { value: 'last', label: 'The last range priced' },
      { value: 'consensus', label: 'The range of a consensus size' },
    ],
    default: 'last',
  },
  {
    ...BY_CONSENSUS,
    key: 'rho',
    symbol: 'ρ',
    label: 'Largest influence',
    help: `The most by which one bidder can multiply or divide the steps taken in the time. Empty for ${USUAL.rho}.`,
    min: 1.000001,
    max: 1000,
  },
  {
    ...BY_CONSENSUS,
    key: 'q',
    symbol: 'q',
    label: 'Chance of consensus',
    help: `The chance that a misreport does not move the stop. A higher chance gives up more of the range. Empty for ${USUAL.q}.`,
    min: 0,
    max: 0.99,
  },
];

function consensusOf(parameters: ParameterValues): typeof USUAL {
  const { rho, q } = { ...USUAL, ...parameters };
  return { rho, q };
}

export function stoppingText(parameters: ParameterValues): string {
  if (parameters.stopping !== 'consensus')
    return 'A stop by the clock or by hand ends that, as bids affect solving time.';
  const { rho, q } = consensusOf(parameters);
  return `Under a stop that holds with probability ${percentText(q)}, if the seed is secret and no bidder can change the steps taken by more than a factor of ${rho}.`;
}

export function scheduleOf(parameters: ParameterValues, seed: number): Schedule {
  const u = seededRandom(seed).fraction();
  if (parameters.stopping !== 'consensus') {
    const growth = Number(parameters.growth);
    let next = growth ** u;
    return {
      after: (size) => Math.max(Math.floor((next *= growth)), size + 1),
      keeps: () => true,
      stopped: 'The run was stopped at a point that bids can affect, so it is not truthful.',
    };
  }
  const { rho, q } = consensusOf(parameters);
  return {
    // Every size is priced, so that the steps taken in a given time do not depend on u.
    after: (size) => size + 1,
    keeps: (size) => size === 0 || consensusStep(size, u, rho, q) > consensusStep(size - 1, u, rho, q),
    stopped: `The run was stopped, and went back to a consensus size. It is truthful with probability ${percentText(q)}, given ρ = ${rho}.`,
  };
}
