// What the rest of Bidbench may ask of a mechanism, so that nothing outside its folder needs to know which one it is.
import type { MechanismPart } from '../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';

/** Every member is optional. A mechanism without any is still run, reported, explained and copied. */
export interface Particulars {
  /** What it adds to the layout of an outcome. */
  report?(outcome: RunResult): MechanismPart;
}
