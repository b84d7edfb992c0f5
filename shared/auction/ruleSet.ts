import { at, InputError } from '../input/errors.ts';
import type { ParameterValues } from '../outcome/outcome.ts';
import { conjoined, quote } from '../text/wording.ts';
import { KIND_NAMES, kindOf, RULES_FIELDS } from './auction.ts';
import type { Auction, Bidder, Rules } from './auction.ts';
import { textsIn } from './schema/editing.ts';
import { checkName, cleanName, validateAuction } from './validateAuction.ts';

/** Everything of a sale but its bids, under a name: its goods, its rules and how it is priced. */
export interface RuleSet extends Pick<Auction, 'name' | 'goods' | 'rules'> {
  readonly mechanism: string;
  readonly parameters: ParameterValues;
}

/** The `kind` of a rule set's file. */
export const RULE_SET = 'rule-set';

export function ruleSetOf(
  auction: Auction,
  name: string,
  { mechanism, parameters }: Pick<RuleSet, 'mechanism' | 'parameters'>,
): RuleSet {
  if (kindOf(auction) !== 'sale') throw new InputError(`${KIND_NAMES[kindOf(auction)]} has no rule set`);
  const { order, ...rules } = auction.rules;
  return {
    name: checkName(cleanName(name), "rule set's name"),
    goods: auction.goods,
    rules,
    mechanism,
    parameters,
  };
}

function biddersNamedIn(rules: Rules): Bidder[] {
  return [...textsIn(RULES_FIELDS, rules, 'bidder')].map((name) => ({ name, language: 'xor' }));
}

/** The auction's bids under the rule set's goods and rules, which replace its own. */
export function withRuleSet(auction: Auction, { name, goods, rules }: RuleSet): Auction {
  return at(`the rule set ${quote(name)}`, () => {
    if (kindOf(auction) !== 'sale')
      throw new InputError(`it is for a sale, and these bids are of ${KIND_NAMES[kindOf(auction)]}`);
    const known = new Set(goods.map((good) => good.name));
    const lacking = [...new Set(auction.bids.flatMap(({ items }) => items.map(([good]) => good)))].filter(
      (good) => !known.has(good),
    );
    if (lacking.length > 0)
      throw new InputError(`it has no good ${conjoined(lacking.map(quote))}, which the bids ask for`);
    // An auction that is still empty takes the bidders that the rules name, and its bids come later.
    return validateAuction({
      ...auction,
      goods,
      rules,
      bidders: auction.bidders.length > 0 ? auction.bidders : biddersNamedIn(rules),
    });
  });
}
