// A report takes each good's region and band from its groups, or else reads both from a name such as "North 700".
import { sum } from '../numbers/amounts.ts';
import { groupingsIn, groupOf, groupsIn } from './attributes.ts';
import type { Good } from './auction.ts';

export interface Place {
  readonly region: string;
  readonly band: string;
}

export interface RegionGrid {
  /** Regions and bands are in the order in which the goods first name them. */
  readonly regions: readonly string[];
  readonly bands: readonly string[];
  /** Every good has a place, and no two goods share one. */
  readonly places: ReadonlyMap<string, Place>;
}

/** Cuts a name in two, or gives nothing if the name cannot be cut that way. */
type Cut = (name: string) => readonly string[] | undefined;

/** Real awards lack some bands in some regions, so a grid need not be full. */
const LEAST_FILLED = 2 / 3;

const FREQUENCY = String.raw`\d[\d.,]*(?:\s*[MG]Hz)?`;
const TWO_PARTS = [
  /^(.+)\((.+)\)$/,
  new RegExp(String.raw`^(${FREQUENCY})[\s/_:–-](.+)$`, 'i'),
  new RegExp(String.raw`^(.+?)[\s/_–-](${FREQUENCY})$`, 'i'),
];
const SEPARATORS = [/[/|;_·]|[:,]\s/g, /\s[–—-]\s/g, /[–—-]/g, /\s+/g, /\./g, /(?<=\d)(?=\p{L})/gu];
/** A region or a band may have several words, so the cut may be at any of the first or last few separators. */
const POSITIONS = [0, 1, 2, -1, -2, -3];
const LOOSE_ENDS = /^[\s/|;_·:,–—-]+|[\s/|;_·:,–—-]+$/g;

function cutAt(separator: RegExp, position: number): Cut {
  return (name) => {
    const found = [...name.matchAll(separator)].at(position);
    return found && [name.slice(0, found.index), name.slice(found.index + found[0].length)];
  };
}

const CUTS: readonly Cut[] = [
  ...TWO_PARTS.map((pattern) => (name: string) => pattern.exec(name)?.slice(1)),
  ...SEPARATORS.flatMap((separator) => POSITIONS.map((position) => cutAt(separator, position))),
];

/** 2 for a frequency or a block's letter, 1 for what may be a band, −1 for a numbered region, and else 0. */
function bandLikeness(label: string): number {
  if (/^(?:r|reg|region|area|zone|tier)[\s_.-]*\d/i.test(label)) return -1;
  if (/\d\s*[MG]Hz/i.test(label) || /^(?:[1-9]\d{2}|\d+\.\d|[A-Z]$)/.test(label)) return 2;
  const isCode = /^(?:[A-Z][A-Z\d]{1,3}|n\d+)$/.test(label);
  return isCode || /\b(?:band|block|lot|cat|category|low|mid|high)\b/i.test(label) ? 1 : 0;
}

/** Says which of two lists holds the bands, unless both look like bands ("700 A") or neither does. */
function bandSideOf(sides: readonly (readonly string[])[]): number | undefined {
  const [first, second] = sides.map((labels) => sum(labels.map(bandLikeness)) / labels.length);
  const [least, most] = [Math.min(first, second), Math.max(first, second)];
  if (least >= 1.5 || (most < 0.5 && most - least < 0.5)) return undefined;
  if (first === second) return sides[0].length < sides[1].length ? 0 : 1;
  return first > second ? 0 : 1;
}

function gridBy(cut: Cut, goods: readonly Good[]): RegionGrid | undefined {
  const pairs: string[][] = [];
  for (const { name } of goods) {
    const pair = cut(name)?.map((part) => part.replace(LOOSE_ENDS, ''));
    if (!pair || pair.includes('')) return undefined;
    pairs.push(pair);
  }
  const sides = [0, 1].map((side) => [...new Set(pairs.map((pair) => pair[side]))]);
  const isGrid =
    sides.every((labels) => labels.length > 1) &&
    pairs.length >= LEAST_FILLED * sides[0].length * sides[1].length &&
    new Set(pairs.map((pair) => JSON.stringify(pair))).size === pairs.length &&
    // A label on both sides is the end of a route, such as "LHR-JFK".
    new Set(sides.flat()).size === sides[0].length + sides[1].length;
  const side = isGrid ? bandSideOf(sides) : undefined;
  if (side === undefined) return undefined;
  return {
    regions: sides[1 - side],
    bands: sides[side],
    places: new Map(
      goods.map(({ name }, index) => [name, { region: pairs[index][1 - side], band: pairs[index][side] }]),
    ),
  };
}

function statedGrid(goods: readonly Good[]): RegionGrid | undefined {
  const [byRegion, byBand] = [/^(region|area)$/i, /^(band|category)$/i].map(
    (title) => groupingsIn(goods).find((name) => title.test(name)) ?? '',
  );
  const places = new Map(
    goods.map((good) => [
      good.name,
      { region: groupOf(good, byRegion) ?? '', band: groupOf(good, byBand) ?? '' },
    ]),
  );
  const distinct = new Set(
    [...places.values()].filter(({ region, band }) => region && band).map((place) => JSON.stringify(place)),
  );
  const [regions, bands] = [groupsIn(goods, byRegion), groupsIn(goods, byBand)];
  return distinct.size === goods.length && regions.length > 1 && bands.length > 1
    ? { regions, bands, places }
    : undefined;
}

const gridsOfGoods = new WeakMap<readonly Good[], RegionGrid | undefined>();

/** The grid of several regions and several bands that all the goods' names form, if they clearly form one. */
export function regionGridOf(goods: readonly Good[]): RegionGrid | undefined {
  if (!gridsOfGoods.has(goods)) {
    const labelCount = ({ regions, bands }: RegionGrid): number => regions.length + bands.length;
    const grids = CUTS.flatMap((cut) => gridBy(cut, goods) ?? []);
    // A cut inside a region's or a band's name needs more labels than the cut between them.
    gridsOfGoods.set(goods, statedGrid(goods) ?? grids.sort((a, b) => labelCount(a) - labelCount(b)).at(0));
  }
  return gridsOfGoods.get(goods);
}
