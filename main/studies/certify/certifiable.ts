// What a certificate can claim of a run. It is known before anything is solved.
import type { Auction } from '../../../shared/auction/auction.ts';
import { supplierWithTerms } from '../../../shared/auction/tender.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Rule } from '../../checker/checker.ts';
import { core } from '../../mechanisms/core/core.ts';
import { selectionOf } from '../../mechanisms/core/selection/selection.ts';
import { payAsBid } from '../../mechanisms/exact/payAsBid.ts';
import { vcg } from '../../mechanisms/exact/vcg.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';

export interface Claimed {
  readonly mechanism: string;
  readonly parameters: ParameterValues;
  /** Present for a payment rule of the user's own. */
  readonly rule?: object;
}

const isAmong = <Value extends string>(value: string, values: readonly Value[]): value is Value =>
  values.includes(value as Value);

function coreRuleOf(auction: Auction, parameters: ParameterValues): Rule {
  const { reference, distance, minRevenue, weights, amplification, given } = selectionOf(auction, parameters);
  const isKnown =
    distance === 'l2' &&
    (amplification === 1 || weights === 'equal') &&
    isAmong(reference, ['vcg', 'zero', 'bids']) &&
    isAmong(weights, ['equal', 'reserve', 'units', 'given']);
  return {
    payments: 'core',
    ...(minRevenue && { least: true }),
    ...(isKnown && {
      nearest: { reference, weights, ...(given.size > 0 && { given: Object.fromEntries(given) }) },
    }),
    ...(Object.hasOwn(parameters, 'roundTo') && { roundTo: Number(parameters.roundTo) }),
  };
}

/** Throws an `InputError` that says why, if nothing can be certified. */
export function claimedRule(auction: Auction, { mechanism, parameters, rule }: Claimed): Rule {
  const supplier = supplierWithTerms(auction);
  if (supplier)
    throw new InputError(
      `This tender cannot be certified, as ${quote(supplier.name)} has a discount, a bonus or a penalty, which the checker does not know.`,
    );
  if (rule) return { payments: 'unproved' };
  const { family, name } = mechanismById(mechanism);
  if (family !== 'exact')
    throw new InputError(
      `A run of ${name} cannot be certified, as it does not seek the optimal allocation. Choose pay-as-bid, vcg or core.`,
    );
  const known: Partial<Record<string, () => Rule>> = {
    [payAsBid.id]: () => ({ payments: 'pay-as-bid' }),
    [vcg.id]: () => ({ payments: 'vcg' }),
    [core.id]: () => coreRuleOf(auction, parameters),
  };
  return known[mechanism]?.() ?? { payments: 'unproved' };
}
