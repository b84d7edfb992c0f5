import type { Field } from '../../shared/studies/fields.ts';
import type { StudyDescription } from '../../shared/studies/studies.ts';

/** For a form that was written for one study, and so knows its fields' keys and kinds. */
export function fieldIn<Kind extends Field['kind']>(
  { fields }: StudyDescription,
  key: string,
  kind: Kind,
): Field & { kind: Kind } {
  const found = fields.find(
    (field): field is Field & { kind: Kind } => field.key === key && field.kind === kind,
  );
  if (!found) throw new Error(`The study has no ${kind} field called ${key}.`);
  return found;
}
