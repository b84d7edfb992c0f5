// A search goes through stages of more and more samples, and ends at the first whose result meets its target.
import type { Sampling } from './onePackage.ts';

/** For a bidder with several packages. */
export interface TableSampling {
  readonly samples: number;
  /** About how many sets of bids the table has. */
  readonly bidNodes: number;
}

export interface Precision {
  readonly one: Sampling;
  readonly several: TableSampling;
}

export interface Stage extends Precision {
  readonly controlPoints: number;
  readonly mostIterations: number;
  /** With several packages each iteration has fresh samples, so the damping is fixed, and averages their noise away. */
  readonly schedule: { readonly iterations: number; readonly damping: number };
  readonly fit: { readonly morePoints: number; readonly samples: number; readonly mostSteps: number };
  /** How its result is assessed. */
  readonly check: Check;
}

export interface Check extends Precision {
  /** The samples for revenue and efficiency. */
  readonly figures: number;
  /** About how many sets of values of a bidder with several packages are checked. */
  readonly valueNodes: number;
}

const check = (samples: number, paidSamples: number, tableSamples: number): Check => ({
  one: { samples, bins: 4096, paidCells: 32, paidSamples },
  several: { samples: tableSamples, bidNodes: 200 },
  valueNodes: 60,
  figures: 8 * paidSamples,
});

export const FIRST_CHECK = check(2 ** 13, 128, 128);

export const STAGES: readonly Stage[] = [
  {
    one: { samples: 2 ** 12, bins: 1024, cells: 8, paidCells: 12, paidSamples: 256 },
    controlPoints: 13,
    mostIterations: 12,
    fit: { morePoints: 0, samples: 2 ** 14, mostSteps: 12 },
    several: { samples: 512, bidNodes: 170 },
    schedule: { iterations: 6, damping: 0.4 },
    check: check(2 ** 16, 512, 1024),
  },
  {
    one: { samples: 2 ** 14, bins: 2048, cells: 16, paidCells: 24, paidSamples: 1024 },
    controlPoints: 25,
    mostIterations: 12,
    fit: { morePoints: 0, samples: 2 ** 15, mostSteps: 12 },
    several: { samples: 1024, bidNodes: 290 },
    schedule: { iterations: 10, damping: 0.2 },
    check: check(2 ** 18, 2048, 2048),
  },
  {
    one: { samples: 2 ** 16, bins: 2048, cells: 32, paidCells: 48, paidSamples: 4096 },
    controlPoints: 37,
    mostIterations: 6,
    fit: { morePoints: 10, samples: 2 ** 17, mostSteps: 4 },
    several: { samples: 2048, bidNodes: 440 },
    schedule: { iterations: 12, damping: 0.12 },
    check: check(2 ** 18, 2048, 4096),
  },
  {
    one: { samples: 2 ** 18, bins: 4096, cells: 40, paidCells: 48, paidSamples: 8192 },
    controlPoints: 49,
    mostIterations: 3,
    fit: { morePoints: 22, samples: 2 ** 18, mostSteps: 2 },
    several: { samples: 4096, bidNodes: 620 },
    schedule: { iterations: 14, damping: 0.07 },
    check: check(2 ** 19, 4096, 8192),
  },
];

/** Noise only raises a bound, so one that is near its target is worked out on more `samples`. */
export function verification(samples = 2 ** 21): Check {
  return {
    one: { samples, bins: 2 ** 17, paidCells: 64, paidSamples: 4096 },
    several: { samples: 16_384, bidNodes: 620 },
    valueNodes: 440,
    figures: 2 ** 16,
  };
}

/** A slow rule is asked for this many times fewer payments. */
const FEWER_WHEN_SLOW = 8;

export function forSlowRule<Whole extends Precision & { figures?: number }>(precision: Whole): Whole {
  const { one, several, figures } = precision;
  return {
    ...precision,
    one: {
      ...one,
      paidCells: Math.min(one.paidCells, 32),
      paidSamples: Math.max(one.paidSamples / FEWER_WHEN_SLOW, 64),
    },
    several: { ...several, samples: several.samples / FEWER_WHEN_SLOW },
    ...(figures && { figures: figures / 4 }),
  };
}

export function cellsFor(nodes: number, packages: number): number {
  return Math.round(nodes ** (1 / packages)) - 1;
}
