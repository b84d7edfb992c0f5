import type { Auction } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { parseConfiguration, parseTagged } from '../../shared/studies/fields.ts';
import type { Field } from '../../shared/studies/fields.ts';
import type { Question, StudyDescription } from '../../shared/studies/studies.ts';
import { typedPackage } from '../bids/typedCells.ts';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';

/** What a form knows besides the text of its fields. */
export interface FormContext {
  readonly auction: Auction;
  /** The mechanism that a field of settings has until the user picks another. */
  readonly usualMechanism: string;
  readonly settingsOf: (mechanism: string) => RunSettings;
}

/** The keys under which the two names of a pair are typed. */
export function pairKeys({ key }: Field): string[] {
  return [`${key}.first`, `${key}.second`];
}

function filledIn<Value>(value: Value | undefined, { label }: Field): Value {
  if (value === undefined) throw new InputError(`Fill in “${label}”.`);
  return value;
}

function valueOf(field: Field, typed: Typed, context: FormContext): unknown {
  const text = typed[field.key];
  switch (field.kind) {
    case 'bidder':
    case 'bid':
      return filledIn(text, field);
    case 'bidder-pair':
      return pairKeys(field).map((key) => filledIn(typed[key], field));
    case 'package':
      return typedPackage(text ?? '', context.auction.goods);
    case 'settings':
      return context.settingsOf(field.mechanism ?? text ?? context.usualMechanism);
    case 'tagged':
      return parseTagged(field, text ?? '');
    case 'configurations':
      return (
        text
          ?.trim()
          .split(/\s+/)
          .map((each) => parseConfiguration(field, each)) ?? field.default
      );
    default: {
      const value = valuesOf([field], typed)[field.key];
      return field.required ? filledIn(value, field) : value;
    }
  }
}

/** Reads a study's form. It throws if a field is wrong or empty. */
export function questionOf({ kind, fields }: StudyDescription, typed: Typed, context: FormContext): Question {
  return { kind, ...Object.fromEntries(fields.map((field) => [field.key, valueOf(field, typed, context)])) };
}
