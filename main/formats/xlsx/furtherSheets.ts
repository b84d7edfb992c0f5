// Turns the sheets beside a workbook's bids into its rules and its suppliers' terms, or the bands and lots of an assignment stage.
import { groupingsIn } from '../../../shared/auction/attributes.ts';
import {
  byName,
  emptyAuction,
  LANGUAGES,
  RESERVE_METHODS,
  UNSOLD_PLACES,
} from '../../../shared/auction/auction.ts';
import type { Auction, Bidder, Good, Package, Rules } from '../../../shared/auction/auction.ts';
import { LIMIT_FIELDS } from '../../../shared/auction/constraints/limits/limit.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import { limitLabel } from '../../../shared/auction/constraints/limits/limitText.ts';
import { picker } from '../../../shared/auction/schema/editing.ts';
import { checkSupplier, usualLanguage } from '../../../shared/auction/tender.ts';
import type { TieBreak } from '../../../shared/auction/tieBreaks.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';
import { mapRecords } from './records.ts';
import type { FurtherSheets, RecordOf } from './records.ts';
import { RULE_ROWS } from './sheetTitles.ts';

/** "band = 700, band = 800" */
function withinOf(entries: readonly string[], goods: readonly Good[]): Limit['within'] {
  const pairs = entries.map((entry) => {
    const grouping = groupingsIn(goods).find((name) => entry.startsWith(`${name} = `)) ?? entry.split('=')[0];
    const group = entry.slice(grouping.length).replace(/^\s*=/, '').trim();
    if (group === '') throw new InputError(`"Within" must be written as in band = 700, not ${quote(entry)}`);
    return [grouping.trim(), group] as const;
  });
  return Array.from(
    Map.groupBy(pairs, ([grouping]) => grouping),
    ([grouping, own]) => [grouping, own.map(([, group]) => group)],
  );
}

function limitOf(record: RecordOf<'Limits'>, goods: readonly Good[]): Limit {
  const within = record.names('Within');
  return picker(LIMIT_FIELDS)({
    name: record.text('Name'),
    measure: record.text('Measure'),
    bidders: record.names('Bidders'),
    goods: record.names('Goods'),
    within: within && withinOf(within, goods),
    per: record.text('Per'),
    each: record.flag('Each'),
    min: record.number('Min'),
    max: record.number('Max'),
    minShare: record.number('Min share'),
    maxShare: record.number('Max share'),
    ifWinning: record.flag('If winning'),
  });
}

function limitsOf({ Limits, Holdings }: FurtherSheets, goods: readonly Good[]): Limit[] {
  const limits = mapRecords(Limits, (record) => limitOf(record, goods));
  mapRecords(Holdings, (record) => {
    const label = record.needed('Limit');
    const index = limits.findIndex((limit, place) => limitLabel(limit, place) === label);
    if (index < 0) throw new InputError(`the sheet "Limits" has no limit ${quote(label)}`);
    const [bidder, group, amount] = [
      record.needed('Bidder'),
      record.text('Group'),
      record.neededNumber('Held'),
    ];
    const { held = [], heldIn = [] } = limits[index];
    limits[index] = {
      ...limits[index],
      ...(group === undefined
        ? { held: [...held, [bidder, amount]] }
        : { heldIn: [...heldIn, { group, bidder, amount }] }),
    };
  });
  return limits;
}

function settingsOf({ Rules: records }: FurtherSheets): Partial<Rules> {
  let settings: Partial<Rules> = {};
  mapRecords(records, (record) => {
    const [measure, rule] = [
      record.needed('Setting'),
      record.choice('Rule', Object.values(RULE_ROWS)) ?? record.needed('Rule'),
    ];
    const tieBreak: TieBreak = { prefer: rule === RULE_ROWS.least ? 'least' : 'most', measure };
    if (rule === RULE_ROWS.reserveMethod)
      settings = { ...settings, reserveMethod: record.choice('Setting', RESERVE_METHODS) };
    else if (rule === RULE_ROWS.freeDisposal)
      settings = { ...settings, freeDisposal: record.flag('Setting') };
    else settings = { ...settings, tieBreaks: [...(settings.tieBreaks ?? []), tieBreak] };
  });
  return settings;
}

/** A supplier may have several rows: one for each tier of discount, and one for its penalty. */
function withTerms(suppliers: readonly Bidder[], { Terms }: FurtherSheets, goods: readonly Good[]): Bidder[] {
  const named = byName(suppliers);
  mapRecords(Terms, (record) => {
    const name = record.needed('Supplier');
    const [earlier, adjustment, measure] = [
      named.get(name),
      record.number('Penalty'),
      record.text('Measure'),
    ];
    if (!earlier) throw new InputError(`there is no supplier ${quote(name)} among the bids`);
    if (adjustment !== undefined && (earlier.adjustment ?? adjustment) !== adjustment)
      throw new InputError(`an earlier row gives ${quote(name)} another penalty`);
    const tier = (record.text('Discount from') ?? record.text('Discount') ?? measure) !== undefined && {
      from: record.neededNumber('Discount from'),
      rate: record.neededNumber('Discount'),
      ...(measure && { measure }),
    };
    const supplier = {
      ...earlier,
      ...(adjustment !== undefined && { adjustment }),
      ...(tier && { discounts: [...(earlier.discounts ?? []), tier] }),
    };
    checkSupplier(supplier, goods);
    named.set(name, supplier);
  });
  return [...named.values()];
}

export function withRuleSheets(auction: Auction, further: FurtherSheets): Auction {
  const known = byName(auction.bidders);
  const others = mapRecords(further.Bidders, (record): Bidder => ({
    name: record.needed('Bidder without a bid'),
    language: record.choice('Language', LANGUAGES) ?? usualLanguage(auction),
  }));
  const caps = mapRecords(further.Caps, (record) => ({
    bidders: record.names('Bidders') ?? [],
    goods: record.names('Goods') ?? [],
    maxUnits: record.neededNumber('Most units'),
  }));
  const limits = limitsOf(further, auction.goods);
  return validateAuction({
    ...auction,
    bidders: withTerms(
      [...auction.bidders, ...others.filter(({ name }) => !known.has(name))],
      further,
      auction.goods,
    ),
    rules: { ...auction.rules, caps, ...(limits.length > 0 && { limits }), ...settingsOf(further) },
  });
}

/** The assignment stage that the sheets describe, as yet without bids, if they describe one. */
export function stageIn({ Bands, Lots }: FurtherSheets, name: string): Auction | undefined {
  if (!Bands || !Lots) return undefined;
  const goods = mapRecords(Bands, (record): Good => ({
    name: record.needed('Band'),
    supply: record.neededNumber('Blocks'),
    reserve: 0,
    unsold: record.choice('Unsold', UNSOLD_PLACES) ?? 'together',
  }));
  const bidders = new Map<string, Bidder>();
  mapRecords(Lots, (record) => {
    const [bidder, count, basePrice] = [
      record.needed('Bidder'),
      record.number('Lots'),
      record.number('Base price'),
    ];
    const earlier = bidders.get(bidder) ?? { name: bidder, language: 'xor', lots: [] };
    if (basePrice !== undefined && (earlier.basePrice ?? basePrice) !== basePrice)
      throw new InputError(`an earlier row gives ${quote(bidder)} another base price`);
    const lots: Package = count
      ? [...(earlier.lots ?? []), [record.needed('Band'), count]]
      : (earlier.lots ?? []);
    bidders.set(bidder, { ...earlier, lots, ...(basePrice !== undefined && { basePrice }) });
  });
  return validateAuction({
    ...emptyAuction(name),
    kind: 'assignment',
    goods,
    bidders: [...bidders.values()],
  });
}
