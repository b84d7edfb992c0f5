// A design as its form holds it.
import { DEFAULT_DESIGN } from '../../shared/clock/designs.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';
import { listOf } from '../../shared/studies/experiment.ts';
import type { MechanismEntry } from '../../shared/studies/experiment.ts';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';

export interface DesignDraft {
  readonly design: string;
  readonly mechanism: string;
  /** The design's parameters and the mechanism's. */
  readonly typed: Typed;
}

/** An entry that varies its parameters becomes one draft for each combination. */
export function draftsOf({ mechanism, parameters = {} }: MechanismEntry): DesignDraft[] {
  const combinations = Object.entries(parameters).reduce<Typed[]>(
    (all, [key, values]) =>
      all.flatMap((typed) => listOf(values).map((value) => ({ ...typed, [key]: String(value) }))),
    [{}],
  );
  return combinations.map(({ design = DEFAULT_DESIGN, ...typed }) => ({ design, mechanism, typed }));
}

/** It leaves out what has its default, so that the tables name only what differs. It throws if a field is wrong. */
export function entryOf(
  { design, mechanism, typed }: DesignDraft,
  parameters: readonly Parameter[],
): MechanismEntry {
  const changed = Object.entries(valuesOf(parameters, typed)).filter(
    ([key, value]) => !parameters.some((each) => each.key === key && each.default === value),
  );
  return { mechanism, parameters: { design, ...Object.fromEntries(changed) } };
}
