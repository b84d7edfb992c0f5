import * as z from 'zod';
import { scenarioSchema } from '../../shared/auction/scenarioSchema.ts';
import type { Document } from '../../shared/document/document.ts';

const point = z.tuple([z.number(), z.number()]);
const index = z.int().min(0);
const part = z.union([z.string(), z.number()]);

export const documentSchema: z.ZodType<Document> = z.object({
  title: z.string(),
  decimals: z.int().min(0).max(100),
  blocks: z.array(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('heading'), text: z.string() }),
      z.object({ kind: z.literal('text'), parts: z.array(part) }),
      z.object({
        kind: z.literal('table'),
        title: z.string(),
        head: z.array(z.string()),
        rows: z.array(z.array(part.nullable())),
        textColumns: z.int(),
        marksDifferences: z.boolean().optional(),
        unmarked: z.array(z.string()).optional(),
        endsInTotal: z.boolean().optional(),
      }),
      z.object({
        kind: z.literal('polygon'),
        axes: z.tuple([z.string(), z.string()]),
        corners: z.array(point),
        chosen: point,
        vcg: point,
      }),
      z.object({
        kind: z.literal('lines'),
        title: z.string(),
        axis: z.string(),
        logarithmic: z.boolean().optional(),
        series: z.array(
          z.object({ name: z.string(), points: z.array(point), bound: z.array(point).optional() }),
        ),
      }),
      z
        .object({
          kind: z.literal('diagram'),
          title: z.string(),
          key: z.string(),
          groups: z.array(z.string()),
          nodes: z.array(z.object({ at: point, label: z.string(), detail: z.string(), group: index })),
          edges: z.array(z.object({ from: index, to: index, dashed: z.boolean() })),
        })
        .refine(({ nodes, edges }) => edges.every(({ from, to }) => Math.max(from, to) < nodes.length)),
      z.object({ kind: z.literal('scenario'), scenario: scenarioSchema }),
    ]),
  ),
});
