// Random limits, and the allocations that obey them by their definition. It shares no code with the product.
import fc from 'fast-check';
import { allocationsOf, cents } from './bruteForce.ts';
import { auctions } from './randomAuctions.ts';

const BIDDERS = ['P', 'Q', 'R', 'S', 'T', 'U'];
const DESCRIBED = {
  A: { MHz: 10, people: 1_234_567, region: 'North', band: 'low' },
  B: { MHz: 2.5, people: 7_654_321, region: 'North', band: 'high' },
  C: { MHz: 20, people: 1_234_568, region: 'South', band: 'low' },
  D: { MHz: 7.5, people: 99, region: 'South', band: 'high' },
};

const total = (list) => list.reduce((a, b) => a + b, 0);
const maybe = (arbitrary, oneIn = 2) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(undefined), weight: oneIn - 1 });
const FIGURES = {
  units: [0, 1, 1, 2, 3],
  MHz: [2.5, 10, 12.5, 20, 30],
  winners: [1, 1, 2, 3],
  amount: [0.3, 0.7, 20, 45, 1e10, 2e10 + 0.03],
};
const share = fc.constantFrom(0.2, 0.25, 1 / 3, 0.5, 0.5, 0.75);

export const LIMIT_KINDS = {
  caps: (figure) => ({ max: figure }),
  floors: (figure) => ({ min: figure }),
  'floors if winning': (figure) => ({ min: figure, ifWinning: fc.constant(true) }),
  ranges: (figure) => ({ min: figure, max: fc.constant(Infinity) }),
  'greatest shares': () => ({ maxShare: share }),
  'least shares': () => ({ minShare: share, ifWinning: maybe(fc.constant(true)) }),
};

function limitOf(kind) {
  return fc.constantFrom(...Object.keys(FIGURES)).chain((measure) => {
    const figure = fc.constantFrom(...FIGURES[measure]);
    const bidder = fc.constantFrom(...BIDDERS);
    return fc
      .record({
        measure: fc.constant(measure),
        bidders: maybe(fc.subarray(BIDDERS, { minLength: 1, maxLength: 3 })),
        scope: fc.oneof(
          fc.constant({}),
          fc.record({ goods: fc.subarray(['A', 'B', 'C', 'D'], { minLength: 1 }) }),
          fc.constant({ within: [['band', ['low']]] }),
        ),
        per: maybe(fc.constant('region'), 4),
        each: maybe(fc.constant(true), 3),
        held: maybe(
          fc.uniqueArray(fc.tuple(bidder, figure), {
            minLength: 1,
            maxLength: 2,
            selector: ([name]) => name,
          }),
          3,
        ),
        heldIn: maybe(
          fc.record({ group: fc.constant('North'), bidder, amount: figure }).map((holding) => [holding]),
        ),
        ...LIMIT_KINDS[kind](figure),
      })
      .map(({ scope, ...limit }) => {
        const unheld = {
          ...(!limit.per && { heldIn: undefined }),
          ...(measure === 'winners' && { held: undefined, heldIn: undefined }),
        };
        return JSON.parse(
          JSON.stringify({
            ...limit,
            ...scope,
            ...unheld,
            ...(limit.max === Infinity && { max: 2 * limit.min }),
          }),
        );
      });
  });
}

export function described(auction) {
  const goods = auction.goods.map((good) => {
    const { MHz, people, ...groups } = DESCRIBED[good.name];
    return { ...good, attributes: Object.entries({ MHz, people }), groups: Object.entries(groups) };
  });
  return { ...auction, goods };
}

/** Auctions with one limit of the kind, and up to `others` of any kind. */
export function limitedAuctions(price, kind = undefined, others = 1) {
  const anyLimit = fc.oneof(...Object.keys(LIMIT_KINDS).map(limitOf));
  return fc
    .tuple(
      auctions(price, { maxBids: 9 }),
      kind ? limitOf(kind) : anyLimit,
      fc.array(anyLimit, { maxLength: others }),
    )
    .map(([auction, first, rest]) =>
      described({ ...auction, rules: { ...auction.rules, limits: [first, ...rest] } }),
    );
}

/** All figures are taken in hundredths, and shares in sixtieths. */
export function obeysLimit(limit, bids) {
  const { measure = 'units', bidders = BIDDERS } = limit;
  return (limit.per ? ['North', 'South'] : [undefined]).every((region) => {
    const counts = (good) =>
      (limit.goods?.includes(good) ?? true) &&
      (!limit.within || DESCRIBED[good].band === 'low') &&
      (!region || DESCRIBED[good].region === region);
    if (!Object.keys(DESCRIBED).some(counts)) return true;
    const there = (party) =>
      bids.filter((bid) => party.includes(bid.bidder) && bid.items.some(([good]) => counts(good)));
    const won = (party) => {
      if (measure === 'winners') return 100 * new Set(there(party).map((bid) => bid.bidder)).size;
      if (measure === 'amount') return total(there(party).map((bid) => cents(bid.price)));
      const items = there(party).flatMap((bid) => bid.items.filter(([good]) => counts(good)));
      return total(items.map(([good, units]) => units * cents(DESCRIBED[good][measure] ?? 1)));
    };
    const holdings = [
      ...(limit.held ?? []),
      ...(limit.heldIn ?? [])
        .filter(({ group }) => group === region)
        .map(({ bidder, amount }) => [bidder, amount]),
    ];
    const has = (party) =>
      won(party) +
      total(holdings.filter(([bidder]) => party.includes(bidder)).map(([, amount]) => cents(amount)));
    const against = (party, figure) => 60 * has(party) - Math.round(60 * figure) * has(BIDDERS);
    return (limit.each ? bidders.map((bidder) => [bidder]) : [bidders]).every((party) => {
      const isOver = has(party) > cents(limit.max ?? Infinity) || against(party, limit.maxShare ?? 1) > 0;
      const isUnder = has(party) < cents(limit.min ?? 0) || against(party, limit.minShare ?? 0) < 0;
      return !(isOver && won(party) > 0) && !(isUnder && (!limit.ifWinning || there(party).length > 0));
    });
  });
}

export function allowedIn(auction, limits = auction.rules.limits ?? []) {
  return allocationsOf(auction).filter(({ bids }) => limits.every((limit) => obeysLimit(limit, bids)));
}

/** It is −∞ if no allocation is left. */
export function bestWithout(allocations, absent = []) {
  return Math.max(
    ...allocations
      .filter(({ bids }) => bids.every((bid) => !absent.includes(bid.bidder)))
      .map(({ objective }) => objective),
  );
}

export function measureIn(bids, measure) {
  if (measure === 'winners') return new Set(bids.map((bid) => bid.bidder)).size;
  return total(
    bids.flatMap((bid) => bid.items.map(([good, units]) => units * (DESCRIBED[good][measure] ?? 1))),
  );
}
