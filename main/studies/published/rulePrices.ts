// What the built-in rules charge for a published allocation.
import { bandOf, optionKey } from '../../../shared/auction/assignment/bands.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Outcome, ParameterValues, Winner } from '../../../shared/outcome/outcome.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { mechanismById, mechanismFor } from '../../mechanisms/mechanisms.ts';
import { spreadOf } from '../study.ts';
import type { Tools } from '../study.ts';

export interface NamedRule {
  readonly mechanism: string;
  readonly parameters: ParameterValues;
}

export type PricesByWinner = ReadonlyMap<string, number>;

/** Besides the usual one. Shapley's reference point is left out, as it takes many solves. */
export const OTHER_CORE_RULES: readonly ParameterValues[] = [
  { weights: 'reserve' },
  { weights: 'units' },
  { reference: 'zero' },
  { reference: 'bids' },
  { distance: 'l1' },
  { distance: 'max' },
  { distance: 'leximin' },
  { minRevenue: 'no' },
  { minRevenue: 'no', reference: 'zero' },
  { minRevenue: 'no', distance: 'leximin' },
];

export function pricesIn(
  { winners }: Outcome,
  price: (winner: Winner) => number | null | undefined = ({ payment }) => payment,
): PricesByWinner {
  return new Map(winners.map((winner) => [winner.bidder, price(winner) ?? NaN]));
}

export function ruleName({ mechanism, parameters }: NamedRule): string {
  const settings = Object.entries(parameters).map((entry) => entry.join('='));
  return mechanismById(mechanism).name + (settings.length > 0 ? ` with ${settings.join(', ')}` : '');
}

/** Runs mechanisms with the published allocation in place of their own, where that is optimal too. It runs none twice. */
export class Pricer {
  private readonly auction: Auction;
  private readonly proposed: ReadonlySet<string>;
  private readonly tools: Tools;
  private readonly known = new Map<string, Outcome>();

  constructor(auction: Auction, won: readonly Bid[], tools: Tools) {
    this.auction = auction;
    this.proposed = new Set(
      won.map((bid) => (bid.start === undefined ? bid.id : optionKey({ ...bid, band: bandOf(bid) }))),
    );
    this.tools = tools;
  }

  async outcomeUnder(settings: RunSettings): Promise<Outcome> {
    const parameters = resolveParameters(mechanismFor(settings), settings.parameters);
    const key = JSON.stringify([settings.mechanism, Object.entries(parameters).sort()]);
    const outcome =
      this.known.get(key) ??
      (
        await this.tools.run(this.auction, settings, {
          proposed: this.proposed,
          spread: spreadOf(this.tools),
        })
      ).outcome;
    this.known.set(key, outcome);
    return outcome;
  }

  /** Gives the reason instead, if the rule does not apply to this auction. */
  async builtIn(rule: NamedRule): Promise<Outcome | string> {
    try {
      return await this.outcomeUnder({ ...rule, seed: DEFAULT_SEED });
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}
