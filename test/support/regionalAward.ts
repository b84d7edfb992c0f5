import { auctionOf } from './auctions.ts';

export const REGIONS = ['North', 'South', 'East', 'West', 'Lower Saxony', 'Coast', 'Hills', '<b>', '=Isles'];
const BANDS = ['700 MHz', '3.6 GHz'];

const lots = (regions, units) =>
  regions
    .flatMap((region) => BANDS.map((band, index) => `${units[index]} x "${region} ${band}"`))
    .join(' + ');

/**
 * Nine regions have three lots in each of two bands. Atlas and Boreal win in all of them, and Corvus in two.
 * Delta's offer for everything sets the prices, and Eyrie's bids are below the reserves.
 */
export const REGIONAL_AWARD = auctionOf(
  [
    ['Atlas', lots(REGIONS, [2, 1]), 12_000_000_000.25],
    ['Boreal', lots(REGIONS, [1, 1]), 9_000_000_000],
    ['Corvus', lots(REGIONS.slice(0, 2), [0, 1]), 1_000_000_000],
    ['Delta', lots(REGIONS, [3, 3]), 15_000_000_000],
    ...[1, 2, 3, 4].map((price) => ['Eyrie', lots(REGIONS.slice(price), [1, 1]), price]),
  ],
  {
    goods: Object.fromEntries(
      REGIONS.flatMap((region) => BANDS.map((band) => [`${region} ${band}`, { supply: 3, reserve: 1e7 }])),
    ),
  },
);

const NATIONAL = ['2 × 700 MHz + 1 × 3.6 GHz', '1 × 700 MHz + 1 × 3.6 GHz'];
export const WHO_WON_WHAT = REGIONS.map((region, index) =>
  index < 2 ? [region, ...NATIONAL, '1 × 3.6 GHz', ''] : [region, ...NATIONAL, '', '1 × 3.6 GHz'],
);
