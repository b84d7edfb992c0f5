// Adds a kind of constraint and some fields, as a developer would. A test imports this before anything else.
import { CONSTRAINT_KINDS } from '../../shared/auction/constraints/kinds.ts';
import { AMOUNT, BIDDER_NAME, GOOD_NAME, UNITS } from '../../shared/auction/schema/fields.ts';

const weightsIn = (goods, attribute) =>
  new Map(goods.map(({ name, qualities }) => [name, new Map(qualities).get(attribute) ?? 0]));

/** A quota bounds an attribute, such as MHz, that some bidders have in total. By default it is on all bidders. */
const quotas = {
  noun: 'quota',
  fields: {
    attribute: { type: 'text', label: 'Attribute' },
    bidders: { type: 'list', of: BIDDER_NAME, optional: true, label: 'Bidders' },
    held: { type: 'pairs', key: BIDDER_NAME, value: UNITS, optional: true, label: 'Held' },
    least: { ...UNITS, optional: true, label: 'Least' },
    most: { ...UNITS, label: 'Most' },
  },
  identity: ['attribute', 'bidders'],
  rows({ attribute, bidders, held = [], least, most }, goods) {
    const weights = weightsIn(goods, attribute);
    const coefficientOf = ({ items }) =>
      items.reduce((sum, [good, units]) => sum + units * weights.get(good), 0);
    const already = held.reduce((sum, [, amount]) => sum + amount, 0);
    return [{ bidders, coefficientOf, min: least && least - already, max: most - already }];
  },
  breach({ attribute, bidders, held = [], least = 0, most }, winnings, goods) {
    let total = 0;
    for (const [, amount] of held) total += amount;
    for (const { items } of winnings.filter(({ bidder }) => bidders?.includes(bidder) ?? true))
      for (const [good, units] of items) total += units * weightsIn(goods, attribute).get(good);
    return total < least || total > most ? `comes to ${total}` : undefined;
  },
  summary: 'Quotas apply.',
  sentence: ({ attribute, bidders = ['All'], most }) =>
    `${bidders.join(' and ')} may have ${most} ${attribute}`,
  subject: ({ attribute }) => `quota of ${attribute}`,
};
Object.assign(CONSTRAINT_KINDS, { quotas });

const schema = await import('../../shared/auction/auction.ts');
const optional = (field) => ({ ...field, optional: true });
const text = optional({ type: 'text' });
Object.assign(schema.AUCTION_FIELDS, {
  seller: text,
  stage: optional({ type: 'choice', choices: ['first', 'last'] }),
});
Object.assign(schema.RULES_FIELDS, { motto: text, favourite: optional(BIDDER_NAME) });
Object.assign(schema.GOOD_FIELDS, {
  qualities: optional({ type: 'pairs', key: { type: 'text' }, value: AMOUNT }),
  incumbent: optional(BIDDER_NAME),
  remark: { ...text, cosmetic: true },
});
Object.assign(schema.BIDDER_FIELDS, { parent: text, home: optional(GOOD_NAME) });
Object.assign(schema.BID_FIELDS, {
  round: optional(UNITS),
  signed: optional({ type: 'object', fields: { by: { type: 'text' }, inInk: { type: 'flag' } } }),
});
