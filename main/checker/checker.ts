// Checks a certificate of an auction's outcome:  node check-certificate.mjs auction.json certificate.json
//
// It needs Node 20 and nothing else. It does no search, and all its arithmetic is in BigInt. Part 1 reads the
// auction. Part 2 turns it into choices and rows. Part 3 follows a proof that no allocation is worth more than some
// amount. Part 4 works out the prices, and which proofs they need. Part 5 joins these. The certificate supplies only
// allocations, multipliers and proofs, and never a bid or a constraint.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';

export const FORMAT = 'bidbench-certificate-1';
export const MOST_BYTES = 200_000_000;
export const MOST_DEPTH = 1000;

export class Rejection extends Error {}

function demand(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Rejection(fault);
}

const total = (terms: bigint[]): bigint => terms.reduce((a, b) => a + b, 0n);
const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const floorOf = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Every figure of the auction is held as a whole number of 10^-70ths. */
export const ONE = 10n ** 70n;

/** A number stands for the shortest decimal that writes it, so 0.1 is one tenth. */
export function exact(figure: unknown): bigint {
  const [, whole, decimals = '', power = '0'] = /^(\d+)(?:\.(\d+))?(?:e(-\d+))?$/.exec(String(figure)) ?? [];
  const shift = 70 + Number(power) - decimals.length;
  demand(typeof figure === 'number' && whole && shift >= 0, `${JSON.stringify(figure)} is not an amount`);
  return BigInt(whole + decimals) * 10n ** BigInt(shift);
}

// ---------- 1. The auction ----------

type Named<Value> = Record<string, Value>;
interface Good {
  name: string;
  supply?: number;
  demand?: number;
  reserve?: number;
  outsideCost?: number;
  attributes?: Named<number>;
  groups?: Named<string>;
}
interface Band {
  name: string;
  blocks: number;
  unsold?: string;
}
export interface Bid {
  id?: string;
  price: number;
  goods?: Named<number>;
  exclusive?: string[];
  band?: string;
  start?: number;
}
interface Bidder {
  name: string;
  language?: string;
  bids: Bid[];
  lots?: number | Named<number>;
}
interface Limit {
  measure?: string;
  bidders?: string[];
  goods?: string[];
  within?: Named<string[]>;
  per?: string;
  each?: boolean;
  min?: number;
  max?: number;
  minShare?: number;
  maxShare?: number;
  ifWinning?: boolean;
  held?: Named<number>;
  heldIn?: { group: string; bidder: string; amount: number }[];
}
interface Rules {
  reserveMethod?: string;
  freeDisposal?: boolean;
  caps?: { bidders: string[]; goods: string[]; maxUnits: number }[];
  limits?: Limit[];
}
export interface Auction {
  kind: string;
  goods: Good[];
  bands: Band[];
  bidders: Bidder[];
  rules: Rules;
}
type AuctionFile = Partial<Auction & Band & { band: string }>;

const entry = <Value>(named: Named<Value> | undefined, name: string): Value | undefined =>
  named && Object.hasOwn(named, name) ? named[name] : undefined;

/** JSON with the keys in order, so that equal things have equal texts. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${entries
    .map(([key, each]) => `${JSON.stringify(key)}:${canonical(each)}`)
    .sort()
    .join()}}`;
}

function sorted<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ item }) => item);
}

function byName<Item extends { name: string }>(items: Item[]): Item[] {
  demand(new Set(items.map(({ name }) => name)).size === items.length, 'a name appears twice in the auction');
  return sorted(items, ({ name }) => name);
}

/** A field that this program does not know could be a rule that it would ignore. */
function only<Item extends object>(item: Item, keys: string): Item {
  for (const key of Object.keys(item))
    demand(keys.split(' ').includes(key), `the field "${key}" is not understood`);
  return item;
}

/** The auction in a fixed order and with its defaults, and the hash of that. Titles, notes and ids do not count. */
export function readAuction(text: string): { auction: Auction; hash: string } {
  const file = only(
    JSON.parse(text) as AuctionFile,
    '$schema kind name notes goods bidders rules band bands blocks unsold',
  );
  const {
    kind = 'sale',
    goods = [],
    bidders = [],
    rules = {},
    band = 'Band',
    blocks = 0,
    unsold = 'together',
  } = file;
  demand(['sale', 'tender', 'assignment'].includes(kind), 'the kind of auction is not understood');
  only(rules, 'reserveMethod freeDisposal caps limits tieBreaks');
  for (const limit of rules.limits ?? [])
    only(limit, 'name measure bidders goods within per each min max minShare maxShare ifWinning held heldIn');
  const usual = kind === 'tender' ? { demand: 1 } : { supply: 1, reserve: 0 };
  const auction: Auction = {
    kind,
    goods: byName(
      goods.map((good) => ({
        ...usual,
        ...only(good, 'name supply demand reserve outsideCost baseline attributes groups'),
      })),
    ),
    bands:
      kind === 'assignment'
        ? byName((file.bands ?? [{ name: band, blocks }]).map((each) => ({ unsold, ...each })))
        : [],
    bidders: byName(bidders).map((bidder: Partial<Bidder> & { name: string }) => ({
      language: 'xor',
      ...only(bidder, 'name language bids lots basePrice'),
      bids: sorted(bidder.bids ?? [], (bid) =>
        canonical({ ...only(bid, 'id price goods exclusive band start'), id: undefined }),
      ),
    })),
    rules: { reserveMethod: 'seller-bid', freeDisposal: true, caps: [], limits: [], ...rules },
  };
  const withoutIds = auction.bidders.map((bidder) => ({
    ...bidder,
    bids: bidder.bids.map((bid) => ({ ...bid, id: undefined })),
  }));
  return {
    auction,
    hash: createHash('sha256')
      .update(canonical({ ...auction, bidders: withoutIds }))
      .digest('hex'),
  };
}

// ---------- 2. Choices and rows ----------
// An allocation picks one option of each choice, and its options use no more of any row than the row's capacity.

/** What a bid would give its bidder. `price` is what it offers for that, which is net of any bid for nothing. */
export interface Offer {
  bidder: string;
  bid: Bid;
  goods: Map<string, bigint>;
  price: bigint;
  reserve: bigint;
}

export interface Option {
  number: number;
  choice: number;
  value: bigint;
  uses: { row: number; units: bigint }[];
  offer?: Offer;
}

type Offered = Option & { offer: Offer };
type Term = [option: Option, coefficient: bigint];

const times = (terms: Term[], factor: bigint): Term[] =>
  terms.map(([option, each]) => [option, each * factor]);
const ones = (options: Option[]): Term[] => options.map((option) => [option, 1n]);

export class Market {
  band?: string;
  options: Option[] = [];
  choices: Option[][] = [];
  capacities: bigint[] = [];
  /** Each bidder's bids that can win. */
  bids = new Map<string, Offered[]>();
  /** For each bidder, some options of which one is picked if it wins, and none if it does not. */
  wins = new Map<string, Option[]>();
  private helpers = new Map<string, Option>();

  addChoice(alternatives: { value?: bigint; offer?: Offer }[]): Option[] {
    const choice = this.choices.length;
    const options = alternatives.map(({ value = 0n, offer }, place) => ({
      number: this.options.length + place,
      choice,
      value,
      uses: [],
      offer,
    }));
    for (const option of options) this.options.push(option);
    this.choices.push(options);
    return options;
  }

  /** Adds the row "these terms total at most `most`", which applies only `when` one of some options is picked. */
  atMost(terms: Term[], most: bigint, when?: Option[]): void {
    const coefficients = new Map<Option, bigint>();
    for (const [option, each] of terms) coefficients.set(option, (coefficients.get(option) ?? 0n) + each);
    const ranges = [...new Set(terms.map(([{ choice }]) => choice))].map((choice) => {
      const own = this.choices[choice].map((option) => coefficients.get(option) ?? 0n);
      return { choice, own, low: own.reduce(least), high: own.reduce(greatest) };
    });
    const excess = total(ranges.map(({ high }) => high)) - most;
    if (excess <= 0n) return;
    if (when) return this.atMost([...terms, ...times(ones(when), excess)], most + excess);
    // Each choice's least coefficient comes off the capacity, so that no use is negative.
    const uses = ranges.flatMap(({ choice, own, low }) =>
      own.flatMap((each, place): Term[] => (each > low ? [[this.choices[choice][place], each - low]] : [])),
    );
    const divisor = uses.reduce((common, [, units]) => gcd(units, common), 0n) || 1n;
    const row = this.capacities.push(floorOf(most - total(ranges.map(({ low }) => low)), divisor)) - 1;
    for (const [option, units] of uses) option.uses.push({ row, units: units / divisor });
  }

  /** Options of which one is picked if any of these bids wins, and none otherwise. */
  anyOf(bids: Option[]): Option[] {
    if (bids.every(({ choice }) => choice === bids[0].choice)) return bids;
    const key = bids.map(({ number }) => number).join();
    const known = this.helpers.get(key);
    if (known) return [known];
    const [, some] = this.addChoice([{}, {}]);
    this.helpers.set(key, some);
    for (const bid of bids)
      this.atMost(
        [
          [bid, 1n],
          [some, -1n],
        ],
        0n,
      );
    this.atMost([[some, 1n], ...times(ones(bids), -1n)], 0n);
    return [some];
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** A bid for nothing is what its bidder has without winning, so it comes off the bids that exclude it. */
function addBidder(
  market: Market,
  { kind, rules }: Auction,
  { name, language, bids }: Bidder,
  reserves: Map<string, bigint>,
): void {
  const tagsOf = (bid: Bid): string[] => (language === 'or' ? [...new Set(bid.exclusive)] : ['']);
  const packageOf = (bid: Bid): [string, bigint][] =>
    Object.entries(bid.goods ?? {})
      .filter(([, units]) => units !== 0)
      .map(([good, units]) => [good, exact(units) / ONE]);
  const forNothing = new Map<string, bigint>();
  for (const bid of bids.filter((each) => packageOf(each).length === 0))
    for (const tag of tagsOf(bid)) forNothing.set(tag, greatest(forNothing.get(tag) ?? 0n, exact(bid.price)));
  const alternatives = bids.flatMap((bid) => {
    const goods = new Map(packageOf(bid));
    for (const good of goods.keys()) demand(reserves.has(good), `a bid is for the unknown good "${good}"`);
    const price = exact(bid.price) - total(tagsOf(bid).map((tag) => forNothing.get(tag) ?? 0n));
    const reserve = total([...goods].map(([good, units]) => units * (reserves.get(good) ?? 0n)));
    const value = kind === 'tender' ? -price : rules.reserveMethod === 'seller-bid' ? price - reserve : price;
    return goods.size > 0 && price >= reserve
      ? { value, offer: { bidder: name, bid, goods, price, reserve } }
      : [];
  });
  const own = (
    language === 'or'
      ? alternatives.map((each) => market.addChoice([{}, each])[1])
      : market.addChoice([{}, ...alternatives]).slice(1)
  ) as Offered[];
  const tagged = new Map<string, Option[]>();
  for (const option of own) for (const tag of tagsOf(option.offer.bid)) append(tagged, tag, option);
  for (const options of tagged.values()) market.atMost(ones(options), 1n);
  market.bids.set(name, own);
  market.wins.set(name, market.anyOf(own));
}

/** The simplest fraction within 10^-13 of a share, relatively, so that 0.3333333333333333 is a third. */
function fractionOf(share: bigint): [bigint, bigint] {
  let [top, bottom, lastTop, lastBottom] = [1n, 0n, 0n, 1n];
  for (let [a, b] = [share, ONE]; ; [a, b] = [b, a % b]) {
    [top, bottom, lastTop, lastBottom] = [
      (a / b) * top + lastTop,
      (a / b) * bottom + lastBottom,
      top,
      bottom,
    ];
    const error = top * ONE - share * bottom;
    if (greatest(error, -error) * 10n ** 13n <= share * bottom) return [top, bottom];
  }
}

/** The rows of a limit in one area, which is all its goods, or with `per` those of one group. */
function addLimit(market: Market, limit: Limit, area: Good[], group: string): void {
  const { measure = 'units', min, max, minShare, maxShare } = limit;
  const weights = new Map(
    area.map(({ name, attributes }) => [
      name,
      measure === 'units' ? ONE : exact(entry(attributes, measure) ?? 0),
    ]),
  );
  const amountOf = ({ offer }: Offered): bigint =>
    measure === 'winners'
      ? ONE
      : measure === 'amount'
        ? exact(offer.bid.price)
        : total([...offer.goods].map(([good, units]) => units * (weights.get(good) ?? 0n)));
  const bidsOf = (party: string[]): Offered[] =>
    party
      .flatMap((name) => market.bids.get(name) ?? [])
      .filter(({ offer }) => [...offer.goods.keys()].some((good) => weights.has(good)));
  const wonBy = (party: string[]): Term[] =>
    measure === 'winners'
      ? party.flatMap((name) => times(ones(market.anyOf(bidsOf([name]))), ONE))
      : bidsOf(party).map((bid) => [bid, amountOf(bid)]);
  const heldBy = (party: string[]): bigint =>
    total([
      ...party.map((name) => exact(entry(limit.held, name) ?? 0)),
      ...(limit.heldIn ?? [])
        .filter((each) => each.group === group && party.includes(each.bidder))
        .map(({ amount }) => exact(amount)),
    ]);
  const everyone = [...market.bids.keys()];
  const named = everyone.filter((name) => limit.bidders?.includes(name) ?? true);
  for (const party of limit.each ? named.map((name) => [name]) : [named]) {
    const [won, held] = [wonBy(party), heldBy(party)];
    const ifWinning = limit.ifWinning ? market.anyOf(bidsOf(party)) : undefined;
    /** The terms and the holdings of "the party's measure, less this share of everyone's". */
    const beyond = (share: number): [Term[], bigint] => {
      const [top, bottom] = fractionOf(exact(share));
      return [
        [...times(won, bottom), ...times(wonBy(everyone), -top)],
        held * bottom - heldBy(everyone) * top,
      ];
    };
    // A party that already holds more than a cap or a share allows keeps that, and wins nothing more.
    if (max !== undefined) market.atMost(won, greatest(exact(max) - held, 0n));
    if (min !== undefined) market.atMost(times(won, -1n), held - exact(min), ifWinning);
    if (maxShare !== undefined) {
      const [terms, holdings] = beyond(maxShare);
      market.atMost(
        terms,
        -holdings,
        holdings > 0n ? market.anyOf(bidsOf(party).filter((bid) => amountOf(bid) > 0n)) : undefined,
      );
    }
    if (minShare !== undefined) {
      const [terms, holdings] = beyond(minShare);
      market.atMost(times(terms, -1n), holdings, ifWinning);
    }
  }
}

/** A sale or a tender. A tender's costs are negative values, so that the best award is the one worth most. */
function marketOf(auction: Auction): Market {
  const { kind, goods, bidders, rules } = auction;
  const market = new Market();
  const reserves = new Map(goods.map(({ name, reserve = 0 }) => [name, exact(reserve)]));
  for (const bidder of bidders) addBidder(market, auction, bidder, reserves);
  const termsOf = new Map<string, Term[]>();
  for (const option of market.options)
    for (const [good, units] of option.offer?.goods ?? []) append(termsOf, good, [option, units]);
  for (const good of goods) {
    const [terms, units] = [
      termsOf.get(good.name) ?? [],
      exact(kind === 'sale' ? good.supply : good.demand) / ONE,
    ];
    // Units come from outside in powers of two, which make up any shortfall.
    for (let power = 2n ** 30n; good.outsideCost !== undefined && power > 0n; power /= 2n)
      if (power <= units)
        terms.push([market.addChoice([{}, { value: -power * exact(good.outsideCost) }])[1], power]);
    if (kind === 'sale' || !rules.freeDisposal) market.atMost(terms, units);
    if (kind === 'tender') market.atMost(times(terms, -1n), -units);
  }
  const caps = (rules.caps ?? []).map(({ maxUnits, ...scope }): Limit => ({ ...scope, max: maxUnits }));
  for (const limit of [...caps, ...(rules.limits ?? [])]) {
    const areas = new Map<string, Good[]>(limit.per === undefined ? [['', []]] : []);
    for (const good of goods) {
      const group = limit.per === undefined ? '' : entry(good.groups, limit.per);
      const isWithin = Object.entries(limit.within ?? {}).every(([grouping, groups]) =>
        groups.includes(entry(good.groups, grouping) ?? ''),
      );
      if (group !== undefined && isWithin && (limit.goods?.includes(good.name) ?? true))
        append(areas, group, good);
    }
    for (const [group, area] of areas) addLimit(market, limit, area, group);
  }
  return market;
}

/** One band of an assignment stage. A winner can be put in any place without its bid counting, as when it is left out. */
function marketOfBand({ bidders }: Auction, { name: band, blocks, unsold }: Band): Market {
  const market = Object.assign(new Market(), { band });
  const users = Array.from({ length: blocks }, (): Option[] => []);
  const startsFor = (lots: number): number[] => users.slice(lots - 1).map((_, below) => below + 1);
  const occupy = (option: Option, start: number, lots: number): void =>
    users.slice(start - 1, start - 1 + lots).forEach((block) => block.push(option));
  let left = blocks;
  for (const { name, bids, lots: won } of bidders) {
    const lots = typeof won === 'number' ? won : (entry(won, band) ?? 0);
    if (lots === 0) continue;
    left -= lots;
    const offers = startsFor(lots).map((start) => {
      const bid = bids.find((each) => (each.band ?? band) === band && each.start === start) ?? {
        price: 0,
        start,
      };
      return {
        value: exact(bid.price),
        offer: {
          bidder: name,
          bid,
          goods: new Map([[band, BigInt(lots)]]),
          price: exact(bid.price),
          reserve: 0n,
        },
      };
    });
    const options = market.addChoice([...offers, ...offers.map(() => ({}))]);
    options.forEach((option, place) => occupy(option, (place % offers.length) + 1, lots));
    const own = options.slice(0, offers.length) as Offered[];
    market.bids.set(name, own);
    market.wins.set(name, own);
  }
  if (left > 0 && unsold !== 'anywhere') {
    const starts = unsold === 'together' ? startsFor(left) : [unsold === 'bottom' ? 1 : blocks - left + 1];
    market.addChoice(starts.map(() => ({}))).forEach((option, place) => occupy(option, starts[place], left));
  }
  for (const block of users) market.atMost(ones(block), 1n);
  return market;
}

export function marketsOf(auction: Auction): Market[] {
  return auction.kind === 'assignment'
    ? auction.bands.map((band) => marketOfBand(auction, band))
    : [marketOf(auction)];
}

/** An allocation is written as its options' numbers. A choice that it does not mention has its first option. */
function allocationOf({ options, choices, capacities }: Market, numbers: number[], name: string): Option[] {
  const picked = choices.map(([first]) => first);
  for (const number of numbers) picked[options[number].choice] = options[number];
  const room = [...capacities];
  for (const { uses } of picked) for (const { row, units } of uses) room[row] -= units;
  demand(
    numbers.every((number) => picked[options[number].choice].number === number) &&
      room.every((left) => left >= 0n),
    `${name} breaks the auction's rules`,
  );
  return picked;
}

const worthOf = (options: Option[]): bigint => total(options.map(({ value }) => value));

// ---------- 3. Proofs ----------

/** The claim that no allocation without the `barred` options is worth more than `most`, at these `values`. */
export interface Bound {
  name: string;
  market: Market;
  values: bigint[];
  most: bigint;
  barred: Set<Option>;
}

/** A proof's prices count in millionths of the values' greatest common divisor. */
export const FINE = 1_000_000n;

/** Every allocation is worth a multiple of that divisor, so one that breaks the bound is worth `goal` or more. */
export function inProofUnits({ values, most }: Bound): { values: bigint[]; goal: bigint } {
  const divisor = values.reduce((common, value) => gcd(value, common), 0n) || 1n;
  return {
    values: values.map((value) => (value / divisor) * FINE),
    goal: (floorOf(most, divisor) + 1n) * FINE,
  };
}

/** The options of each choice that an allocation worth `goal` could still have. Undefined if there is no such allocation. */
type Open = Option[][] | undefined;

/**
 * At any prices of zero or more, an allocation is worth at most the capacities at those prices, plus each choice's
 * greatest surplus. So an option is struck if it does not fit beside those that are certain, or if its surplus falls
 * so far short of its choice's greatest that the goal is out of reach.
 */
function priced(
  open: Option[][],
  capacities: bigint[],
  values: bigint[],
  goal: bigint,
  prices: bigint[],
): Open {
  const room = [...capacities];
  for (const list of open)
    if (list.length === 1) for (const { row, units } of list[0].uses) room[row] -= units;
  const fitting = open.map((list) =>
    list.length === 1 ? list : list.filter(({ uses }) => uses.every(({ row, units }) => units <= room[row])),
  );
  if (room.some((left) => left < 0n) || fitting.some((list) => list.length === 0)) return undefined;
  const surpluses = fitting.map((list) =>
    list.map(({ number, uses }) =>
      uses.reduce((rest, { row, units }) => rest - units * prices[row], values[number]),
    ),
  );
  const best = surpluses.map((own) => own.reduce(greatest));
  const spare = total(capacities.map((capacity, row) => capacity * prices[row])) + total(best) - goal;
  if (spare < 0n) return undefined;
  return fitting.map((list, choice) =>
    list.length === 1 ? list : list.filter((_, place) => best[choice] - surpluses[choice][place] <= spare),
  );
}

/** "(7" supposes option 7, ")" ends that case, and "[2 0:15 3:4]" prices row 0 at 15 × 10² and row 3 at 4 × 10². */
function* stepsOf(proof: string): Generator<RegExpExecArray> {
  const step = /\((\d{1,9})|\)|\[(\d\d?)([ :\d]*)\]/y;
  for (let depth = 0; step.lastIndex < proof.length || depth > 0;) {
    const found = step.exec(proof);
    depth += Number(found?.[0][0] === '(') - Number(found?.[0] === ')');
    demand(found && depth >= 0 && depth <= MOST_DEPTH, 'a proof is malformed or cut short');
    yield found;
  }
}

export function follow(proof: string, bound: Bound): void {
  const { options, choices, capacities } = bound.market;
  const { values, goal } = inProofUnits(bound);
  const cases: { outer: Open; supposed: Option }[] = [];
  let open: Open = choices.map((list) => list.filter((option) => !bound.barred.has(option)));
  const keeping = (all: Open, { choice }: Option, keeps: (option: Option) => boolean): Open =>
    all?.with(choice, all[choice].filter(keeps));
  for (const [step, number, power, pairs] of stepsOf(proof)) {
    if (step[0] === '(') {
      const supposed = options.at(Number(number));
      demand(supposed, 'a proof names an option that does not exist');
      cases.push({ outer: open, supposed });
      open = keeping(open, supposed, (option) => option === supposed);
    } else if (step === ')') {
      demand(open === undefined, `a case is left open in the proof ${bound.name}`);
      const [{ outer, supposed }] = cases.splice(-1);
      open = keeping(outer, supposed, (option) => option !== supposed);
    } else if (open) {
      const [prices, unit] = [capacities.map(() => 0n), 10n ** BigInt(power)];
      for (const pair of pairs.split(' ').slice(1)) {
        const [, row, price] = /^(\d{1,9}):(\d{1,17})$/.exec(pair) ?? [];
        demand(Number(row) < prices.length, 'a proof has a malformed price');
        prices[Number(row)] = BigInt(price) * unit;
      }
      open = priced(open, capacities, values, goal, prices);
    }
  }
  demand(open === undefined, `the proof ${bound.name} is incomplete`);
}

// ---------- 4. Prices ----------
// A winner's payoff is its bid less its payment, or in a tender its payment less its bid.

/** What is claimed of the payments. `least` and `nearest` are for the core. */
export interface Rule {
  payments: 'unproved' | 'pay-as-bid' | 'vcg' | 'core';
  least?: boolean;
  nearest?: {
    reference: 'vcg' | 'zero' | 'bids';
    weights: 'equal' | 'reserve' | 'units' | 'given';
    given?: Named<number>;
  };
  roundTo?: number;
}

/** Whole numbers are written as text. There is one multiplier for each coalition. */
export interface Multipliers {
  distance: string;
  revenue: string;
  coalitions: string[];
}

/** What a certificate holds for one market. Lists by winner are in the order of their names. */
export interface Evidence {
  /** Null claims that no allocation obeys the rules. */
  allocation: number[] | null;
  /** The best allocation without each winner. It may be null where the winner's VCG price is its reserve. */
  without?: (number[] | null)[];
  /** The payoffs in money, each over `denominator`, and the allocations whose coalitions hold them down. */
  core?: {
    payoffs: string[];
    denominator: string;
    coalitions: number[][];
    least?: Multipliers;
    nearest?: Multipliers;
  };
  proofs: string[];
}

export interface Winner extends Omit<Offer, 'bid'> {
  value: bigint;
  start?: number;
}

function integer(text: string, lowest: bigint): bigint {
  demand(
    typeof text === 'string' && /^\d{1,5000}$/.test(text) && BigInt(text) >= lowest,
    'a whole number is malformed or too small',
  );
  return BigInt(text);
}

export function winnersOf(allocation: Option[]): Winner[] {
  const byBidder = new Map<string, Offered[]>();
  for (const option of allocation) if (option.offer) append(byBidder, option.offer.bidder, option);
  return [...byBidder].map(([bidder, options]) => {
    const goods = new Map<string, bigint>();
    for (const { offer } of options)
      for (const [good, units] of offer.goods) goods.set(good, (goods.get(good) ?? 0n) + units);
    const [price, reserve] = [
      total(options.map(({ offer }) => offer.price)),
      total(options.map(({ offer }) => offer.reserve)),
    ];
    return { bidder, goods, price, reserve, value: worthOf(options), start: options[0].offer.bid.start };
  });
}

/** The payoff that a core rule wants to be near, and the weight that divides the squared distance from it. */
export function aimOf(
  { reference, weights, given }: NonNullable<Rule['nearest']>,
  winner: Winner,
  vcg: bigint,
): { aim: bigint; weight: bigint } {
  const aim = entry({ vcg, zero: winner.value, bids: 0n }, reference);
  const weight = entry(
    {
      equal: ONE,
      reserve: winner.reserve,
      units: ONE * total([...winner.goods.values()]),
      given: exact(entry(given, winner.bidder) ?? 1),
    },
    weights,
  );
  demand(aim !== undefined && weight, 'the core rule is not understood');
  return { aim, weight };
}

/** `payoffs` are each over `denominator`. All of it holds only once the `bounds` are proved. */
interface Pricing {
  winners: Winner[];
  vcg: bigint[];
  payoffs: bigint[];
  denominator: bigint;
  bounds: Bound[];
}

/**
 * The winners outside an allocation's coalition can keep no more between them than the optimum exceeds that allocation.
 * The payoffs are best among those that obey such constraints if the pull of the rule on each payoff is balanced by
 * multipliers on constraints that they meet exactly, or presses it against zero or its VCG payoff.
 */
function checkCorePoint(
  market: Market,
  optimum: bigint,
  { winners, vcg, payoffs, denominator }: Omit<Pricing, 'bounds'>,
  rule: Rule,
  core: NonNullable<Evidence['core']>,
): void {
  demand(
    payoffs.length === winners.length && payoffs.every((payoff, i) => payoff <= vcg[i] * denominator),
    'a payoff is missing, or above its VCG payoff',
  );
  const outsiders = core.coalitions.map((numbers) => {
    const allocation = allocationOf(market, numbers, "a coalition's allocation");
    const members = new Set(allocation.map(({ offer }) => offer?.bidder));
    const isOutside = winners.map(({ bidder }) => !members.has(bidder));
    demand(
      total(payoffs.filter((_, i) => isOutside[i])) === (optimum - worthOf(allocation)) * denominator,
      'a coalition does not offer exactly what the winners pay',
    );
    return isOutside;
  });
  const checkBalance = (
    multipliers: Multipliers | undefined,
    nearest: Rule['nearest'],
    name: string,
  ): void => {
    demand(multipliers?.coalitions.length === outsiders.length, `the multipliers for ${name} are missing`);
    const [distance, revenue] = [
      integer(multipliers.distance, nearest ? 1n : 0n),
      integer(multipliers.revenue, nearest ? 0n : 1n),
    ];
    const holds = multipliers.coalitions.map((text) => integer(text, 0n));
    demand(
      (nearest ?? distance === 0n) && (rule.least ?? revenue === 0n),
      `the multipliers for ${name} pull the wrong way`,
    );
    winners.forEach((winner, i) => {
      const { aim, weight } = nearest ? aimOf(nearest, winner, vcg[i]) : { aim: 0n, weight: 1n };
      const pull =
        distance * (aim * denominator - payoffs[i]) +
        weight * (revenue - total(holds.filter((_, k) => outsiders[k][i])));
      demand(
        pull === 0n || payoffs[i] === (pull > 0n ? vcg[i] * denominator : 0n),
        `the multipliers do not prove ${name}`,
      );
    });
  };
  if (rule.least) checkBalance(core.least, undefined, 'the least revenue');
  if (rule.nearest) checkBalance(core.nearest, rule.nearest, 'the nearest point');
}

export function pricingOf(market: Market, kind: string, rule: Rule, evidence: Evidence): Pricing {
  const values = market.options.map(({ value }) => value);
  const bound = (name: string, most: bigint, more?: Partial<Bound>): Bound => ({
    name,
    market,
    values,
    most,
    barred: new Set(),
    ...more,
  });
  const unpriced = { winners: [], vcg: [], payoffs: [], denominator: 1n };
  if (evidence.allocation === null)
    return {
      ...unpriced,
      bounds: [bound('that no allocation obeys the rules', -1n, { values: values.map(() => 0n) })],
    };
  const allocation = allocationOf(market, evidence.allocation, 'the allocation');
  const [winners, optimum] = [winnersOf(allocation), worthOf(allocation)];
  demand(kind !== 'assignment' || winners.length === market.bids.size, 'a winner has no place');
  const optimal = bound('that the allocation is optimal', optimum);
  if (rule.payments !== 'vcg' && rule.payments !== 'core')
    return { ...unpriced, winners, payoffs: winners.map(() => 0n), bounds: [optimal] };

  // An allocation without a winner shows that its VCG payoff is no more than claimed, and a bound that it is no less.
  const vcg = winners.map(({ bidder, price, reserve }, i) => {
    const [numbers, name] = [evidence.without?.[i], `the allocation without "${bidder}"`];
    demand(numbers ?? kind !== 'tender', `${name} is missing`);
    if (!numbers) return price - reserve;
    const others = allocationOf(market, numbers, name);
    demand(
      others.every(({ offer }) => offer?.bidder !== bidder) && worthOf(others) <= optimum,
      `${name} is wrong`,
    );
    return kind === 'tender' ? optimum - worthOf(others) : least(optimum - worthOf(others), price - reserve);
  });
  const marginal = winners.map(({ bidder }, i) =>
    bound(`of the VCG price of "${bidder}"`, optimum - vcg[i], { barred: new Set(market.bids.get(bidder)) }),
  );
  if (rule.payments === 'vcg')
    return { winners, vcg, payoffs: vcg, denominator: 1n, bounds: [optimal, ...marginal] };

  demand(evidence.core, 'the core prices are missing');
  const [payoffs, denominator] = [
    evidence.core.payoffs.map((text) => integer(text, 0n) * ONE),
    integer(evidence.core.denominator, 1n),
  ];
  checkCorePoint(market, optimum, { winners, vcg, payoffs, denominator }, rule, evidence.core);
  // No coalition blocks if none offers more than is paid now, once each winner in it has kept its payoff.
  const offers = values.map((value) => value * denominator);
  winners.forEach(({ bidder }, i) =>
    market.wins.get(bidder)?.forEach(({ number }) => (offers[number] -= payoffs[i])),
  );
  const unblocked = bound('that no coalition blocks', optimum * denominator - total(payoffs), {
    values: offers,
  });
  // That implies the optimum, as no payoff is negative, and the bound without each winner that keeps its whole VCG payoff.
  return {
    winners,
    vcg,
    payoffs,
    denominator,
    bounds: [unblocked, ...marginal.filter((_, i) => payoffs[i] < vcg[i] * denominator)],
  };
}

// ---------- 5. The statement ----------

/** What a certificate establishes. Amounts are written as text. */
export interface Statement {
  winners: {
    bidder: string;
    wins: string;
    bid: string;
    vcg?: string;
    unrounded?: string;
    payment?: string;
  }[];
  claims: string[];
  tolerance: string;
  unproved: string[];
}

export interface Certificate {
  format: string;
  auction: string;
  rule: Rule;
  statement: Statement;
  markets: Evidence[];
}

function decimalText(amount: bigint, denominator: bigint, decimals: number): string {
  const digits = String(
    (2n * amount * 10n ** BigInt(decimals) + denominator * ONE) / (2n * denominator * ONE),
  ).padStart(decimals + 1, '0');
  return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0+$/, '');
}

function claimsOf({ kind, rules }: Auction, { payments, least: isLeast, nearest, roundTo }: Rule): string[] {
  const best =
    kind === 'tender'
      ? 'a lower total cost'
      : `a higher total of bids${kind === 'sale' && rules.reserveMethod === 'seller-bid' ? ', net of any reserves' : ''}`;
  const point = {
    vcg: 'the VCG prices',
    zero: kind === 'sale' && rules.reserveMethod === 'seller-bid' ? 'the reserves, or zero' : 'zero',
    bids: 'the bids',
  };
  const weights = {
    equal: 'equal weights',
    reserve: "the packages' reserves as weights",
    units: "the packages' units as weights",
    given: `the weights ${canonical(nearest?.given ?? {})}, and 1 for any other bidder`,
  };
  return [
    `The allocation obeys the auction's rules, and no allocation that obeys them has ${best}.`,
    payments === 'pay-as-bid' && 'Each payment is the winning bid.',
    payments === 'vcg' && "Each payment is the winner's VCG price.",
    payments === 'core' && 'Each VCG price is right, and each payment lies between that price and the bid.',
    payments === 'core' && 'No coalition of bidders blocks the payments.',
    isLeast && `No other such payments have ${kind === 'tender' ? 'a higher spend' : 'a lower revenue'}.`,
    nearest &&
      `Of all such payments${isLeast ? ' with that total' : ''}, these are the nearest to ${point[nearest.reference]}, by squared distance with ${weights[nearest.weights]}.`,
    roundTo !== undefined &&
      `The claims above are about the unrounded payments. Each is then rounded up to a multiple of ${roundTo}, but not past its bid.`,
  ].filter((claim) => typeof claim === 'string');
}

export function unprovedOf({ payments, nearest }: Rule): string[] {
  if (payments === 'unproved') return ['The payments.'];
  return payments === 'core' && !nearest
    ? ['That the payments are the very point of the core that the rule selects.']
    : [];
}

/** What the evidence says, and for each market the bounds that must be proved for that to be true. */
export function examine(
  auction: Auction,
  markets: Market[],
  rule: Rule,
  evidence: Evidence[],
): { statement: Statement; bounds: Bound[][] } {
  const { payments, least: isLeast, roundTo } = only(rule, 'payments least nearest roundTo');
  demand(
    payments === 'core'
      ? isLeast !== false
      : ['unproved', 'pay-as-bid', 'vcg'].includes(payments) && Object.keys(rule).length === 1,
    'the rule is not understood',
  );
  demand(
    [true, undefined].includes(isLeast) && (roundTo === undefined || auction.kind !== 'tender'),
    'the rule is not understood',
  );
  demand(evidence.length === markets.length, 'it has not one part for each market');
  const pricings = markets.map((market, m) => pricingOf(market, auction.kind, rule, evidence[m]));
  let decimals = 6;
  while (
    pricings.some(({ winners }) =>
      winners.some(({ price }) => (price * 10n ** BigInt(decimals - 6)) % ONE !== 0n),
    )
  )
    decimals++;
  const sign = auction.kind === 'tender' ? 1n : -1n;
  const winners = pricings.flatMap(({ winners: own, vcg, payoffs, denominator }, m) =>
    own.map(({ bidder, goods, price, start }, i) => {
      const text = (amount: bigint): string => decimalText(amount, denominator, decimals);
      const [bid, step] = [price * denominator, exact(roundTo ?? 0) * denominator];
      const payment = bid + sign * payoffs[i];
      const items = sorted([...goods], ([good]) => good).map(([good, units]) =>
        units === 1n ? good : `${units} × ${good}`,
      );
      return {
        bidder,
        wins: items.join(' + ') + (markets[m].band === undefined ? '' : ` from block ${start}`),
        bid: text(bid),
        ...(vcg.length > 0 && { vcg: text(bid + sign * vcg[i] * denominator) }),
        ...(payments !== 'unproved' && { payment: text(payment) }),
        ...(roundTo !== undefined && {
          unrounded: text(payment),
          payment: text(least(-floorOf(-payment, step) * step, bid)),
        }),
      };
    }),
  );
  const isInfeasible = evidence.some(({ allocation }) => allocation === null);
  const unproved = [
    'That the auction holds the bids that were made, and the rules that were announced.',
    ...(isInfeasible
      ? []
      : ['The choice among equally good allocations, by tie-breaks or by the draw.', ...unprovedOf(rule)]),
  ];
  const tolerance = `The claims hold exactly, with no tolerance, for payments that are fractions. The certificate writes them rounded to ${decimals} decimals.`;
  const claims = isInfeasible ? ["No allocation obeys the auction's rules."] : claimsOf(auction, rule);
  return {
    statement: { winners, claims, tolerance, unproved },
    bounds: pricings.map(({ bounds }) => bounds),
  };
}

function checkTexts(auctionText: string, text: string): Statement {
  const { auction, hash } = readAuction(auctionText);
  demand(text.length <= MOST_BYTES, `it is larger than ${MOST_BYTES} bytes`);
  // Parsing millions of tiny lists would fill the memory. The proofs are texts, and have no commas.
  const mark = /[,{]|\[\s*\[/g;
  for (let marks = 0; mark.test(text); marks++) demand(marks < 3_000_000, 'it has too many parts');
  const certificate = only(JSON.parse(text) as Certificate, 'format auction rule statement markets');
  demand(certificate.format === FORMAT, `it is not in the format ${FORMAT}`);
  demand(certificate.auction === hash, `it is for another auction, as this one's hash is ${hash}`);
  const { statement, bounds } = examine(auction, marketsOf(auction), certificate.rule, certificate.markets);
  demand(
    canonical(statement) === canonical(certificate.statement),
    'its statement is not what its evidence gives',
  );
  const proofs = certificate.markets.flatMap(({ proofs: own }, m) => {
    demand(
      own.length === bounds[m].length && own.every((proof) => typeof proof === 'string'),
      'it has not one proof for each bound',
    );
    return own;
  });
  // A malformed proof is refused before any long work.
  for (const proof of proofs) for (const steps = stepsOf(proof); !steps.next().done;);
  bounds.flat().forEach((bound, place) => follow(proofs[place], bound));
  return statement;
}

/** Gives what the certificate proves. Otherwise it throws a `Rejection`, whose message says why. */
export function checkCertificate(auctionText: string, certificateText: string): Statement {
  try {
    return checkTexts(auctionText, certificateText);
  } catch (error) {
    throw error instanceof Rejection
      ? error
      : new Rejection(`it is malformed or cut short, or the auction is (${String(error).slice(0, 200)})`);
  }
}

/** Gives the exit status: 0 for a pass, 1 for a rejection, and 2 if the files cannot be read. */
export function main(files: string[]): number {
  try {
    if (files.length !== 2) throw new Error('Give two files: the auction as JSON, and its certificate.');
    demand(statSync(files[1]).size <= MOST_BYTES, `it is larger than ${MOST_BYTES} bytes`);
    const [auction, certificate] = files.map((file) => readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    console.log(
      `The certificate passes. It proves:\n${JSON.stringify(checkCertificate(auction, certificate), null, 2)}`,
    );
    return 0;
  } catch (error) {
    console.error(
      error instanceof Rejection ? `The certificate is rejected: ${error.message}.` : String(error),
    );
    return error instanceof Rejection ? 1 : 2;
  }
}
