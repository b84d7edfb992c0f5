import * as z from 'zod';

/** `output` is there for its type alone. */
export function takes<Shape extends z.ZodRawShape>(
  shape: Shape,
): { gives<Output>(): { input: z.ZodObject<Shape, z.core.$strict>; output: Output } } {
  return { gives: () => ({ input: z.strictObject(shape), output: undefined as never }) };
}

export const index = z.int().min(0);
export const path = z.string().min(1);
/** Runs, guarantees and studies take a scenario's id here too. */
export const auctionId = z.string();
export const scenarioId = z.string();
export const experimentId = z.string();
export const runId = z.int();
export const runIds = z.array(runId).readonly();
/** The asker's own name for a question, by which it can withdraw it. */
export const ticket = z.string();
