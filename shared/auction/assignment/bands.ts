// The bands of an assignment stage, and where in a band each winner could lie.
import { InputError } from '../../input/errors.ts';
import { sum } from '../../numbers/amounts.ts';
import { isAssignment } from '../auction.ts';
import type { Auction, Bid, Bidder, Package, UnsoldPlace } from '../auction.ts';

export interface Band {
  readonly name: string;
  readonly blocks: number;
  readonly unsold: UnsoldPlace;
  /** The bidders that have lots in the band. */
  readonly winners: readonly { readonly bidder: string; readonly lots: number }[];
}

export function lotsIn({ lots }: Bidder, band: string): number {
  return lots?.find(([name]) => name === band)?.[1] ?? 0;
}

export function bandsOf({ goods, bidders }: Pick<Auction, 'goods' | 'bidders'>): Band[] {
  return goods.map(({ name, supply, unsold = 'together' }) => ({
    name,
    blocks: supply,
    unsold,
    winners: bidders
      .map((each) => ({ bidder: each.name, lots: lotsIn(each, name) }))
      .filter(({ lots }) => lots > 0),
  }));
}

export function bandOf({ items }: Bid): string {
  return items[0][0];
}

export function unsoldBlocks({ blocks, winners }: Band): number {
  return blocks - sum(winners.map(({ lots }) => lots));
}

/** The numbers of unsold blocks that may lie below any one winner. */
function gapsBelow(band: Band): number[] {
  const count = unsoldBlocks(band);
  if (band.unsold === 'anywhere') return [...Array(count + 1).keys()];
  return { together: [0, count], top: [0], bottom: [count] }[band.unsold];
}

/** A winner's options, as their first blocks: below it lie some of the other winners, and a gap that is allowed. */
export function optionsOf(band: Band, bidder: string): number[] {
  const below = new Set(gapsBelow(band));
  for (const other of band.winners.filter((each) => each.bidder !== bidder))
    for (const count of [...below]) below.add(count + other.lots);
  return [...below].map((count) => count + 1).sort((a, b) => a - b);
}

/** Such as "block 3" or "blocks 3 to 5". */
export function blocksText(start: number, lots: number): string {
  return lots === 1 ? `block ${start}` : `blocks ${start} to ${start + lots - 1}`;
}

/** A stage of the one band. It keeps every bidder, since a payment rule's weights may name any of them. */
export function stageOfBand(stage: Auction, band: string): Auction {
  return {
    ...stage,
    goods: stage.goods.filter(({ name }) => name === band),
    bids: stage.bids.filter((bid) => bandOf(bid) === band),
  };
}

/** What a bid of an assignment stage is for, such as "800, blocks 3 to 5". */
export function placeText([[band, lots]]: Package, start: number): string {
  return `${band}, ${blocksText(start, lots)}`;
}

export const UNSOLD_WORDS: Record<UnsoldPlace, string> = {
  together: 'together',
  top: 'at the top',
  bottom: 'at the bottom',
  anywhere: 'anywhere',
};

export interface StageOption {
  readonly bidder: string;
  readonly band: string;
  readonly start: number;
  readonly lots: number;
  readonly bid?: Bid;
}

export function optionKey({
  bidder,
  band,
  start,
}: Pick<StageOption, 'bidder' | 'band'> & { start?: number }): string {
  return JSON.stringify([band, bidder, start]);
}

/** Every option of every winner, band by band, with the bid for it if there is one. */
export function stageOptions(stage: Auction): StageOption[] {
  const bids = new Map(stage.bids.map((bid) => [optionKey({ ...bid, band: bandOf(bid) }), bid]));
  return bandsOf(stage).flatMap((band) =>
    band.winners.flatMap(({ bidder, lots }) =>
      optionsOf(band, bidder).map((start) => {
        const option = { bidder, band: band.name, start, lots };
        return { ...option, bid: bids.get(optionKey(option)) };
      }),
    ),
  );
}

export interface WinnerOptions {
  readonly band: string;
  readonly bidder: string;
  readonly lots: number;
  /** The first block of each option. */
  readonly starts: readonly number[];
}

export function optionsByWinner(stage: Auction): WinnerOptions[] {
  if (!isAssignment(stage)) throw new InputError('only an assignment stage has options, and this is a sale');
  return bandsOf(stage).flatMap((band) =>
    band.winners.map(({ bidder, lots }) => ({
      band: band.name,
      bidder,
      lots,
      starts: optionsOf(band, bidder),
    })),
  );
}
