// Makes a user's payment rule the same kind of thing as a built-in one, and checks its payments as they come.
import { InputError, RuleError } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import { conjoined, quote } from '../../../shared/text/wording.ts';
import { toMoney, toTicks } from '../../market/market.ts';
import type { MarketWinner } from '../../market/market.ts';
import { sortedByName } from '../../market/outcome.ts';
import { ALLOCATION_PARAMETERS } from '../exact/allocate.ts';
import type { ClearedMarket, Payments } from '../exact/clearedMarket.ts';
import { efficientMechanism } from '../exact/efficientMechanism.ts';
import type { Mechanism } from '../mechanism.ts';
import { paymentList, shownValue } from './arguments.ts';
import { ListedRule } from './listedRule.ts';
import type { DirectRule } from './listedRule.ts';
import { ruleMarketOf } from './ruleMarket.ts';
import type { CustomRule } from './types.ts';

/** A rule whose parameters have been read and completed. */
export interface DeclaredRule extends Omit<CustomRule, 'parameters'> {
  readonly parameters: readonly Parameter[];
  /** A cheaper way to call `pay`, for a listed market, which answers its questions at once. */
  readonly direct?: Pick<DirectRule, 'pay' | 'isRemote'>;
}

/** A formula over the optimum can be wrong by this share of it from binary rounding alone. */
const BLUR = 4 * Number.EPSILON;
/** A payment within the blur of a whole tick, or of a decimal fraction of one, is taken to be that. */
const PARTS_OF_A_TICK = [1, 10, 100, 1000];

function withoutBlur(ticks: number, blur: number): number {
  const nearby = PARTS_OF_A_TICK.map((parts) => Math.round(ticks * parts) / parts);
  return nearby.find((near) => Math.abs(near - ticks) <= blur) ?? ticks;
}

/** Gives the payment in the cleared market's terms. Under bounds-only reserves it may be below the winner's floor. */
function checkedPrice(cleared: ClearedMarket, winner: MarketWinner, payment: unknown, blur: number): number {
  const { market } = cleared;
  const { bidder, value, prepaid } = winner;
  // A floor can take a formula in VCG's prices below every bound. Such a payment is raised, as VCG's own is.
  const isBelowBounds = typeof payment === 'number' && toTicks(market, payment) - prepaid < -blur;
  if (isBelowBounds && market.model.conditions) return -Infinity;
  const fault = `the payment of ${quote(bidder)} is ${shownValue(payment)}`;
  if (typeof payment !== 'number' || !Number.isFinite(payment))
    throw new InputError(`${fault}, and must be a finite number`);
  const price = withoutBlur(toTicks(market, payment), blur) - prepaid;
  if (price > value)
    throw new InputError(`${fault}, which is above its value of ${tidy(toMoney(market, value + prepaid))}`);
  if (price < 0) {
    const least = prepaid > 0 ? `its reserve of ${tidy(toMoney(market, prepaid))}` : 'zero';
    throw new InputError(`${fault}, which is below ${least}`);
  }
  return price;
}

function raisedWarning(bidders: readonly string[]): string {
  const names = conjoined(sortedByName(bidders, (name) => name).map(quote));
  return `The rule's payment was below the reserve for ${names}, and was raised to it, as the reserves bound payments.`;
}

function ownParameters(rule: DeclaredRule, parameters: ParameterValues): ParameterValues {
  const own = rule.parameters.filter(({ key }) => Object.hasOwn(parameters, key));
  return Object.freeze(Object.fromEntries(own.map(({ key }) => [key, parameters[key]])));
}

async function pay(
  rule: DeclaredRule,
  file: string | undefined,
  cleared: ClearedMarket,
  parameters: ParameterValues,
): Promise<Payments> {
  const { market, winners, throwIfFailed } = ruleMarketOf(cleared);
  const blame = (error: unknown): never => {
    // A rule may catch and reword the stop of a solve, which is still no fault of the rule.
    throwIfFailed();
    if (!(error instanceof InputError) || error instanceof RuleError) throw error;
    throw new RuleError(`${file ?? `the rule ${quote(rule.id)}`}: ${error.message}`, { file });
  };

  async function askRule(): Promise<readonly unknown[]> {
    cleared.context.meter.enter('rule');
    cleared.announce(`Pricing by ${rule.name}`);
    return paymentList(await rule.pay(market, ownParameters(rule, parameters)), winners.length);
  }

  const given = await askRule().catch(blame);
  const blur =
    BLUR *
    toTicks(
      cleared.market,
      market.winners.reduce((total, { value }) => total + value, market.objective),
    );
  const places = new Map(winners.map((winner, place) => [winner, place]));
  const raised: string[] = [];
  let unpaid = winners.length;

  async function priceOf(winner: MarketWinner): Promise<number> {
    const payment = await given[places.get(winner) as number];
    // What a rule gives after a solve has failed does not rest on that solve.
    throwIfFailed();
    const price = checkedPrice(cleared, winner, payment, blur);
    if (price < winner.floor) raised.push(winner.bidder);
    unpaid--;
    if (unpaid === 0 && raised.length > 0) cleared.warn(raisedWarning(raised));
    return Math.max(price, winner.floor);
  }

  return cleared.winners.map((winner) => priceOf(winner).catch(blame));
}

/** `file` names the rule in messages. A rule that a script gave as an object has none. */
export function customMechanism(rule: DeclaredRule, file?: string): Mechanism {
  const taken = rule.parameters.find(({ key }) => ALLOCATION_PARAMETERS.some((other) => other.key === key));
  if (taken)
    throw new InputError(
      `the parameter ${quote(taken.key)} needs another key, as every exact mechanism has that one`,
    );
  return efficientMechanism({
    id: rule.id,
    name: rule.name,
    summary: rule.summary ?? '',
    parameters: rule.parameters,
    guarantees: () => [],
    pay: (cleared, parameters) => pay(rule, file, cleared, parameters),
    listed: (market, parameters, seed) =>
      new ListedRule(
        { label: file ?? `the rule ${quote(rule.id)}`, file, ...(rule.direct ?? rule) },
        market,
        ownParameters(rule, parameters),
        seed,
      ),
  });
}
