import type { RuleRecord } from '../outcome/ruleRecord.ts';
import type { MechanismDescription } from '../parameters/parameters.ts';

import { path, takes } from './takes.ts';

/** A rule's file that the user has added, with what it declares today or with the reason why it cannot be loaded. */
export type ChosenFile = { readonly path: string; readonly id: string } & (
  { readonly rule: RuleRecord; readonly mechanism: MechanismDescription } | { readonly error: string }
);

export const RULES_API = {
  'rules.list': takes({}).gives<readonly ChosenFile[]>(),
  /** A host with a file dialog of its own takes no path, and asks the user. It gives null if the user cancels. */
  'rules.add': takes({ path: path.optional() }).gives<{ id: string } | null>(),
  'rules.remove': takes({ path }).gives<null>(),
};
