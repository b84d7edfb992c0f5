// The value models of the Spectrum Auction Test Suite (Weiss, Lubin and Seuken), written from their descriptions.
import { sum } from '../../../shared/numbers/amounts.ts';
import { gsvm } from './gsvm.ts';
import { lsvm } from './lsvm.ts';
import { mrvm } from './mrvm.ts';
import { srvm } from './srvm.ts';
import type { ValueModel } from './world.ts';

export const VALUE_MODELS: readonly ValueModel[] = [gsvm, lsvm, srvm, mrvm];

/** ML-CCA (Soumalias, Weissteiner, Heiss and Seuken) takes its opening prices from these seeds. */
const SAMPLE = { first: 201, count: 1000 };

const known = new Map<ValueModel, readonly number[]>();

/** By good: what one lot alone is worth, on average over the bidders of many worlds. */
export function meanLotValues(model: ValueModel): readonly number[] {
  let means = known.get(model);
  if (means) return means;
  const { goods } = model.draw(SAMPLE.first);
  const bidders = Array.from(
    { length: SAMPLE.count },
    (_, place) => model.draw(SAMPLE.first + place).bidders,
  ).flat();
  means = goods.map((_, good) => {
    const lot = goods.map((_other, place) => Number(place === good));
    return sum(bidders.map((bidder) => bidder.value(lot))) / bidders.length;
  });
  known.set(model, means);
  return means;
}
