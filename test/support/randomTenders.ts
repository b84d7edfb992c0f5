import { validateAuction } from '../../shared/auction/validateAuction.ts';

export function randomTender(random, withTerms = false) {
  const sometimes = (chance, value) => (random.fraction() < chance ? value : undefined);
  const goods = Array.from('ABC', (name) => ({
    name,
    supply: random.integer(1, 3),
    reserve: 0,
    outsideCost: sometimes(0.8, random.integer(4, 14)),
    attributes: [['loads', random.integer(1, 4)]],
  }));
  const bidders = Array.from('PQRS', (name) => ({
    name,
    language: random.integer(0, 1) ? 'or' : 'xor',
    ...(withTerms && {
      adjustment: sometimes(0.5, random.integer(-2, 2) / 10),
      discounts: sometimes(0.6, [
        { from: random.integer(2, 3), rate: 0.1 },
        { from: random.integer(5, 12), measure: 'loads', rate: 0.25 },
      ]),
    }),
  }));
  const bids = Array.from({ length: 9 }, (_, place) => {
    const items = random
      .subset(random.integer(1, 2), 3)
      .map((good) => [goods[good].name, random.integer(1, 2)]);
    return {
      id: `b${place}`,
      bidder: bidders[place % 4].name,
      items,
      price: items.reduce((total, [, units]) => total + units * random.integer(2, 8), 0),
    };
  });
  const limits = [
    sometimes(0.4, { measure: 'winners', max: random.integer(1, 3) }),
    sometimes(0.1, { measure: 'winners', min: 2 }),
    sometimes(0.3, { measure: 'loads', each: true, max: random.integer(4, 10) }),
    sometimes(0.2, { each: true, min: 2, ifWinning: true }),
    sometimes(0.2, { each: true, maxShare: 0.6 }),
    sometimes(0.1, { bidders: ['P'], minShare: 0.4, ifWinning: true }),
  ].filter(Boolean);
  return validateAuction({
    kind: 'tender',
    name: 'Tender',
    notes: '',
    goods,
    bidders,
    bids,
    rules: { reserveMethod: 'seller-bid', caps: [], freeDisposal: random.fraction() < 0.5, limits },
  });
}
