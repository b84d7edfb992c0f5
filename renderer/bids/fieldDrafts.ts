// Turns values that have a schema, such as a constraint or a scenario's change, into a form's text and back.
import { isPackage, MAX_AMOUNT, MAX_UNITS } from '../../shared/auction/auction.ts';
import type { Auction, Package } from '../../shared/auction/auction.ts';
import { packageText, parseTags } from '../../shared/auction/packageText.ts';
import { fieldsWhere, namesListedIn } from '../../shared/auction/schema/fields.ts';
import type { Field, Fields, NumberField, Values } from '../../shared/auction/schema/fields.ts';
import { valueText } from '../../shared/auction/schema/valueText.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseParameter } from '../../shared/parameters/parameters.ts';
import { speller } from './knownNames.ts';
import { checkMoneyText, typedPackage } from './typedCells.ts';

export type Typed = string | boolean | readonly string[];

/** What was typed or picked, by key. */
export type Draft = Readonly<Partial<Record<string, Typed>>>;

export function askedFields(fields: Fields): Fields {
  return fieldsWhere(fields, ({ label }) => label !== undefined);
}

function typedOf(field: Field, value: unknown): Typed | undefined {
  if (value === undefined) return undefined;
  if (isPackage(field)) return packageText(value as Package);
  return field.type === 'flag' || namesListedIn(field) ? (value as Typed) : valueText(field, value);
}

export function draftOf(fields: Fields, values: object = {}): Draft {
  return Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [
      key,
      typedOf(field, (values as Values)[key] ?? field.default),
    ]),
  );
}

function numberIn(text: string, { range }: NumberField, label: string): number {
  checkMoneyText(text, label);
  const kind = range === 'units' ? 'integer' : 'number';
  const max = range === 'units' ? MAX_UNITS : MAX_AMOUNT;
  const min = range ? 0 : -max;
  return Number(parseParameter({ kind, min, max, key: label, label, help: '', default: null }, text));
}

/** Pairs are typed as "A: 1, B: 2", and other lists with commas. */
function valueIn(text: string, field: Field, label: string, auction: Auction): unknown {
  if (isPackage(field)) return typedPackage(text, auction.goods);
  switch (field.type) {
    case 'number':
      return numberIn(text, field, label);
    case 'text':
      if (field.mayBeNew) return speller(auction.bidders)(cleanName(text));
      return field.role === undefined ? cleanName(text) : text;
    case 'list':
      return parseTags(text).map((entry) => valueIn(entry, field.of, label, auction));
    case 'pairs':
      return parseTags(text).map((pair) => {
        const [, key, value] = /^"?(.+?)"?\s*:([^:]+)$/s.exec(pair) ?? [];
        if (!key) throw new InputError(`${label} must be written as in A: 1, B: 2.`);
        return [cleanName(key.replaceAll('""', '"')), valueIn(value, field.value, label, auction)];
      });
    default:
      return text;
  }
}

/** The values that a form states. Those of the `former` ones that it does not ask for are kept. */
export function valuesOf(fields: Fields, draft: Draft, auction: Auction, former: object = {}): Values {
  const values: Record<string, unknown> = { ...former };
  for (const [key, field] of Object.entries(askedFields(fields))) {
    const { label = key, optional } = field;
    const typed = draft[key] ?? (field.type === 'flag' ? false : '');
    const isBlank = typeof typed === 'boolean' ? optional && !typed : typed.length === 0;
    if (isBlank && !optional) throw new InputError(`${label} is missing.`);
    if (isBlank) delete values[key];
    else values[key] = typeof typed === 'string' ? valueIn(typed, field, label, auction) : typed;
  }
  return values;
}
