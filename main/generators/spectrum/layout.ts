// Reconciles the number of goods with the regions and the bands, any of which may be left out.
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { counted, wholeNumbers } from '../../../shared/text/wording.ts';
import { MOST_BANDS, MOST_REGIONS, USUAL } from './parameters.ts';

export interface Layout {
  readonly regions: number;
  readonly bands: number;
}

function quotient(goods: number, divisor: number, noun: string): number {
  if (goods % divisor === 0) return goods / divisor;
  const below = goods - (goods % divisor);
  const nearest = [below, below + divisor].filter((count) => count > 0).map(wholeNumbers);
  throw new InputError(
    `${counted(goods, 'good')} cannot be divided among ${counted(divisor, noun)}; ask for ${nearest.join(' or ')} goods`,
  );
}

function divide(goods: number, { regions, bands }: Partial<Layout>): Layout {
  if (regions !== undefined && bands !== undefined) {
    if (regions * bands === goods) return { regions, bands };
    throw new InputError(
      `goods must be regions times bands, ${regions} × ${bands} = ${wholeNumbers(regions * bands)}, not ${wholeNumbers(goods)}`,
    );
  }
  if (regions !== undefined) return { regions, bands: quotient(goods, regions, 'region') };
  if (bands !== undefined) return { regions: quotient(goods, bands, 'band'), bands };
  let dividing: number = USUAL.bands;
  while (goods % dividing !== 0) dividing--;
  return { regions: goods / dividing, bands: dividing };
}

export function layoutOf(goods: number | undefined, parameters: ParameterValues): Layout {
  const given = parameters as Partial<Layout>;
  if (goods === undefined)
    return { regions: given.regions ?? USUAL.regions, bands: given.bands ?? USUAL.bands };
  const { regions, bands } = divide(goods, given);
  if (regions > MOST_REGIONS || bands > MOST_BANDS)
    throw new InputError(
      `${counted(goods, 'good')} would be ${counted(regions, 'region')} of ${counted(bands, 'band')}; the limits are ${MOST_REGIONS} regions and ${MOST_BANDS} bands`,
    );
  return { regions, bands };
}
