import * as z from 'zod';
import { isPackage, MAX_UNITS } from './auction.ts';
import type { Package } from './auction.ts';
import { CHANGES } from './changes.ts';
import type { Change } from './changes.ts';
import type { Scenario } from './scenario.ts';
import { typed, zodShape } from './schema/zodShape.ts';
import type { Dialect } from './schema/zodShape.ts';

export const packageSchema: z.ZodType<Package, Package> = z
  .array(z.tuple([z.string(), z.int().min(1).max(MAX_UNITS)]).readonly())
  .refine((items) => new Set(items.map(([good]) => good)).size === items.length, 'names a good twice')
  .readonly();

const IN_A_CHANGE: Dialect = {
  strict: true,
  parserFor: (field) => (isPackage(field) ? packageSchema : undefined),
};

const [firstKind, ...otherKinds] = Object.entries(CHANGES).map(([kind, { fields }]) =>
  z.strictObject({ kind: z.literal(kind), ...zodShape(fields, IN_A_CHANGE) }),
);

const changeSchema = typed<Change>(
  z.discriminatedUnion('kind', [firstKind, ...otherKinds], {
    error: 'is not a kind of change; the manual lists them',
  }),
);

export const scenarioSchema: z.ZodType<Scenario, Scenario> = z.strictObject({
  name: z.string().refine((text) => text.trim() !== '', 'is empty'),
  changes: z.array(changeSchema).readonly(),
});
