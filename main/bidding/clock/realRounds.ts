// A table of bids with a Round column, sorted into the clock's rounds and the supplementary bids.
import type { Bid, Good } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';

export interface RealRound {
  readonly number: number;
  /** By bidder. One that is absent bid for nothing. */
  readonly bids: ReadonlyMap<string, Bid>;
}

/** The supplementary round has a label that is no number, or is a last round in which some bidder has several bids. */
export function sortIntoRounds(
  bids: readonly Bid[],
  labels: readonly string[],
): { clock: RealRound[]; supplementary: Bid[] } {
  const numberOf = (label: string): number =>
    Number(/^(?:(?:clock )?round|clock|r|c)?\s*(\d+)$/i.exec(label)?.[1] ?? Infinity);
  const odd = labels.findIndex(
    (label) => numberOf(label) === Infinity && !/^(s\d*|sr|sup.*|sealed.*|final.*)$/i.test(label),
  );
  if (odd >= 0)
    throw new InputError(
      `a bid of ${quote(bids[odd].bidder)} is in the round ${quote(labels[odd])}; write a number, or "supplementary"`,
    );
  const rounds = [...Map.groupBy(bids, (_, place) => numberOf(labels[place]))].sort((a, b) => a[0] - b[0]);
  const repeated = (own: readonly Bid[]): string | undefined =>
    [...Map.groupBy(own, ({ bidder }) => bidder)].find(([, each]) => each.length > 1)?.[0];
  const [number, last] = rounds.at(-1) ?? [0, []];
  const hasSupplementary = number === Infinity || (rounds.length > 1 && repeated(last) !== undefined);
  const clock = rounds.slice(0, hasSupplementary ? -1 : undefined).map(([round, own]): RealRound => {
    const twice = repeated(own);
    if (twice !== undefined)
      throw new InputError(`${quote(twice)} has several bids in round ${round}, and a clock round takes one`);
    return { number: round, bids: new Map(own.map((bid) => [bid.bidder, bid])) };
  });
  if (clock.length === 0) throw new InputError('there is no clock round');
  return { clock, supplementary: hasSupplementary ? last : [] };
}

/** A round's prices, if its bids leave only one possibility. Each bid is its package at those prices. */
export function pricesShownBy({ bids }: RealRound, goods: readonly Good[]): number[] | undefined {
  const rows = Array.from(bids.values(), ({ items, price }) => [
    ...goods.map(({ name }) => new Map(items).get(name) ?? 0),
    price,
  ]);
  for (const good of goods.keys()) {
    const pivot = rows.findIndex((row, place) => place >= good && Math.abs(row[good]) > 1e-9);
    if (pivot < 0) return undefined;
    const [chosen] = rows.splice(pivot, 1);
    rows.splice(
      good,
      0,
      chosen.map((each) => each / chosen[good]),
    );
    for (const [place, row] of rows.entries())
      if (place !== good) rows[place] = row.map((each, column) => each - row[good] * rows[good][column]);
  }
  const largest = Math.max(...Array.from(bids.values(), ({ price }) => price));
  const agrees = rows.slice(goods.length).every((row) => Math.abs(row[goods.length]) <= 1e-9 * largest);
  return agrees ? goods.map((_, good) => Number(rows[good][goods.length].toPrecision(13))) : undefined;
}
