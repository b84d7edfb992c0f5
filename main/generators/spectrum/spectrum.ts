// The supplementary round of a regional spectrum award: a few bidders, each with a long list of XOR bids.
import type { Bid, Item } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { counted, wholeNumbers } from '../../../shared/text/wording.ts';
import type { Generator } from '../generator.ts';
import { ensureBidEach, itemCounter } from '../offers.ts';
import { takeTurns } from '../takeTurns.ts';
import { drawBandPlan } from './bandPlan.ts';
import type { BandPlan } from './bandPlan.ts';
import { layoutOf } from './layout.ts';
import { drawPackages } from './packages.ts';
import { MOST_BIDDERS, PARAMETERS, SIZE_FIELDS, USUAL } from './parameters.ts';
import { drawValuation } from './valuation.ts';
import type { Reach } from './valuation.ts';

type PricedPackage = Pick<Bid, 'items' | 'price'>;

/** Goods times bids. A bidder remembers its packages in full, so even small ones take memory for every good. */
const MOST_CELLS = 100_000_000;
const NATIONAL_SHARE = 0.4;
/** A regional bidder bids in at most this share of the regions. */
const REGIONAL_SHARE = 0.25;

function nationalCount(bidders: number, regions: number, { national }: ParameterValues): number {
  if (national === undefined) return regions === 1 ? bidders : Math.ceil(NATIONAL_SHARE * bidders);
  if (Number(national) <= bidders) return Number(national);
  throw new InputError(`national must be at most the number of bidders, ${bidders}, not ${national}`);
}

function* drawBids(
  plan: BandPlan,
  reach: Reach,
  parameters: ParameterValues,
  random: Random,
): Iterator<PricedPackage, undefined> {
  const regions =
    reach === 'national' ? plan.length : random.integer(1, Math.ceil(REGIONAL_SHARE * plan.length));
  const footprint = random.subset(regions, plan.length).map((region) => plan[region]);
  const priceOf = drawValuation(footprint, reach, parameters, random);
  const supplies = plan[0].map(({ supply }) => supply);
  for (const demand of drawPackages(regions, supplies, parameters, random)) {
    const items = demand.flatMap((own, region) =>
      own.flatMap((lots, band): Item[] => (lots > 0 ? [[footprint[region][band].name, lots]] : [])),
    );
    yield { items, price: priceOf(demand) };
  }
}

export const spectrum: Generator = {
  id: 'spectrum',
  name: 'Spectrum award',
  summary:
    'Bands of several lots in each region. National and regional bidders bid on packages near their clock packages.',
  takesBidders: true,
  sizeFields: SIZE_FIELDS,
  usualSize: { goods: USUAL.regions * USUAL.bands, bids: USUAL.bids },
  parameters: PARAMETERS,
  hasUsualSize: true,
  completeSize({ goods, bids = USUAL.bids, bidders = Math.min(USUAL.bidders, bids) }, parameters) {
    if (bidders > MOST_BIDDERS)
      throw new InputError(`spectrum takes at most ${MOST_BIDDERS} bidders, not ${wholeNumbers(bidders)}`);
    ensureBidEach(bidders, bids);
    const { regions, bands } = layoutOf(goods, parameters);
    const mostBids = Math.floor(MOST_CELLS / (regions * bands));
    if (bids > mostBids)
      throw new InputError(
        `an award of ${counted(regions * bands, 'good')} takes at most ${counted(mostBids, 'bid')}, not ${wholeNumbers(bids)}`,
      );
    return { goods: regions * bands, bids, bidders };
  },
  generate({ goods, bids, bidders = 0 }, parameters, random) {
    const plan = drawBandPlan(layoutOf(goods, parameters), parameters, random);
    const national = nationalCount(bidders, plan.length, parameters);
    const names = Array.from({ length: bidders }, (_, index) =>
      index < national ? `National ${index + 1}` : `Regional ${index - national + 1}`,
    );
    const countItems = itemCounter();
    const lists = takeTurns(
      names.map((_, index) => drawBids(plan, index < national ? 'national' : 'regional', parameters, random)),
      bids,
      (made) =>
        `the bidders find only ${counted(made, 'package')} to bid on; ask for fewer bids, or for more bidders, goods or lots`,
      ({ items }) => countItems(items.length),
    );
    return {
      goods: plan.flat().map(({ name, supply, reserve }) => ({ name, supply, reserve })),
      bidders: names.map((name) => ({ name, language: 'xor' })),
      bids: lists
        .flatMap((list, index) => list.map((bid) => ({ bidder: names[index], ...bid })))
        .map((bid, id) => ({ id: String(id), ...bid })),
    };
  },
};
