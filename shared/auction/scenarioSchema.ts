import * as z from 'zod';
import { LANGUAGES, MAX_UNITS } from './auction.ts';
import type { Package } from './auction.ts';
import type { Change, Scenario } from './scenario.ts';

const name = z.string();
const names = z.array(name).readonly();
const figure = z.number();

export const packageSchema: z.ZodType<Package, Package> = z
  .array(z.tuple([name, z.int().min(1).max(MAX_UNITS)]).readonly())
  .refine((items) => new Set(items.map(([good]) => good)).size === items.length, 'names a good twice')
  .readonly();

const changeSchema: z.ZodType<Change, Change> = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('drop-bidder'), bidder: name }),
    z.strictObject({ kind: z.literal('add-bidder'), name, language: z.enum(LANGUAGES) }),
    z.strictObject({ kind: z.literal('drop-bid'), bid: name }),
    z.strictObject({
      kind: z.literal('add-bid'),
      bidder: name,
      goods: packageSchema,
      price: figure,
      id: name.optional(),
    }),
    z.strictObject({ kind: z.literal('set-price'), bid: name, price: figure }),
    z.strictObject({ kind: z.literal('scale-prices'), bidder: name.optional(), factor: figure }),
    z.strictObject({ kind: z.literal('merge-bidders'), bidders: names, name }),
    z.strictObject({ kind: z.literal('set-supply'), good: name, supply: figure }),
    z.strictObject({ kind: z.literal('set-reserve'), good: name.optional(), reserve: figure }),
    z.strictObject({ kind: z.literal('set-cap'), bidders: names, goods: names, maxUnits: figure }),
    z.strictObject({ kind: z.literal('drop-cap'), bidders: names, goods: names }),
  ],
  { error: 'is not a kind of change; the manual lists them' },
);

export const scenarioSchema: z.ZodType<Scenario, Scenario> = z.strictObject({
  name: z.string().refine((text) => text.trim() !== '', 'is empty'),
  changes: z.array(changeSchema).readonly(),
});
