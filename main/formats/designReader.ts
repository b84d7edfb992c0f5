// A design's file: the design that it starts from, and its parameters.
import * as z from 'zod';
import { DEFAULT_DESIGN, DESIGNS } from '../../shared/clock/designs.ts';
import { at } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { findById, resolveParameters } from '../../shared/parameters/parameters.ts';
import { decode } from './decode.ts';
import { parseJsonTree } from './jsonTree.ts';

const byName = z.record(z.string(), z.number()).transform((figures) =>
  Object.entries(figures)
    .map((entry) => entry.join(': '))
    .join(', '),
);

/** A parameter that gives figures by name may be an object, such as `{"A": 100}`. */
export const designParametersSchema = z.record(
  z.string(),
  z.union([z.string(), z.number(), byName], 'must be a number, a text, or numbers by name'),
);

export function readDesign(bytes: Buffer, fileName: string): { design: string; parameters: ParameterValues } {
  return at(fileName, () => {
    const { design = DEFAULT_DESIGN, ...parameters } = parseWith(
      designParametersSchema,
      structuredClone(parseJsonTree(decode(bytes).text)),
      'the design',
    ) as Partial<ParameterValues>;
    const described = findById(DESIGNS, String(design), 'design');
    resolveParameters(described, parameters as ParameterValues);
    return { design: described.id, parameters: parameters as ParameterValues };
  });
}
