// A game is an auction before its bids: who wants which packages, and how their values are distributed.
import * as z from 'zod';
import { MAX_AMOUNT, MAX_UNITS, RESERVE_METHODS } from '../auction/auction.ts';
import type { Auction, ReserveMethod } from '../auction/auction.ts';

/** The chance of a value below v is ((v − low) / (high − low)) ^ power. */
export interface ValueDistribution {
  readonly uniform: readonly [low: number, high: number];
  /** The default is 1. */
  readonly power?: number;
}

export interface ValuedPackage {
  /** The units of each good. */
  readonly goods: Readonly<Record<string, number>>;
  readonly value: ValueDistribution;
}

/** It wins one of its packages at most. */
export interface GameBidder {
  readonly name: string;
  readonly packages: readonly ValuedPackage[];
}

/** With this probability the bidders have one and the same value. Otherwise their values are independent. */
export interface EqualValues {
  readonly bidders: readonly string[];
  readonly probability: number;
}

export interface Game {
  readonly name?: string;
  readonly goods: readonly { readonly name: string; readonly supply?: number; readonly reserve?: number }[];
  readonly bidders: readonly GameBidder[];
  readonly equalValues?: readonly EqualValues[];
  readonly rules?: { readonly reserveMethod?: ReserveMethod };
}

/** The shape alone. `checkGame` checks the figures, so that its messages can name the bidder and the package. */
export const gameSchema: z.ZodType<Game> = z.strictObject({
  name: z.string().optional(),
  goods: z.array(
    z.strictObject({
      name: z.string(),
      supply: z.int().min(1).max(MAX_UNITS).optional(),
      reserve: z.number().min(0).max(MAX_AMOUNT).optional(),
    }),
  ),
  bidders: z.array(
    z.strictObject({
      name: z.string(),
      packages: z.array(
        z.strictObject({
          goods: z.record(z.string(), z.number()),
          value: z.strictObject({
            uniform: z.tuple([z.number(), z.number()], 'must be a list of the lowest and the highest value'),
            power: z.number().optional(),
          }),
        }),
      ),
    }),
  ),
  equalValues: z.array(z.strictObject({ bidders: z.array(z.string()), probability: z.number() })).optional(),
  rules: z.strictObject({ reserveMethod: z.enum(RESERVE_METHODS).optional() }).optional(),
});

export function packagesOf({ bidders }: Game): ValuedPackage[] {
  return bidders.flatMap(({ packages }) => packages);
}

export function isSingleMinded({ bidders }: Game): boolean {
  return bidders.every(({ packages }) => packages.length === 1);
}

export function isSameDistribution(a: ValueDistribution, b: ValueDistribution): boolean {
  return String([a.uniform, a.power ?? 1]) === String([b.uniform, b.power ?? 1]);
}

export function smallestRange(game: Game): number {
  return Math.min(...packagesOf(game).map(({ value: { uniform } }) => uniform[1] - uniform[0]));
}

/** The ε that a search aims at unless it is given another. */
export function usualTarget(game: Game): number {
  return Number((smallestRange(game) * (isSingleMinded(game) ? 1e-5 : 1e-2)).toPrecision(12));
}

/** The game's auction when these are the bids, in the order of `packagesOf`. By default, all bid their highest values. */
export function auctionOfGame(
  game: Game,
  prices = packagesOf(game).map(({ value }) => value.uniform[1]),
): Auction {
  return {
    name: game.name ?? 'Game',
    notes: '',
    goods: game.goods.map(({ name, supply = 1, reserve = 0 }) => ({ name, supply, reserve })),
    bidders: game.bidders.map(({ name }) => ({ name, language: 'xor' })),
    bids: game.bidders
      .flatMap(({ name, packages }) =>
        packages.map(({ goods }) => ({ bidder: name, items: Object.entries(goods) })),
      )
      .map((bid, place) => ({ ...bid, id: String(place + 1), price: prices[place] })),
    rules: { reserveMethod: game.rules?.reserveMethod ?? 'seller-bid', caps: [] },
  };
}
