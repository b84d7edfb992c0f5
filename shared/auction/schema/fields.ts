// The language of the auction's schema. A schema is plain data, so that reading it loads no library.
// Files, projects, digests, renames, anonymous copies and forms are all derived from it.

/** What any field may say about itself. */
interface Marks {
  /** A field that is added to a released schema must be optional, because older files lack it. */
  readonly optional?: boolean;
  /** The field may hold null. Only a result has such fields, for what was not established. */
  readonly nullable?: boolean;
  /** An empty text or list means the same as none, and is left out of files. */
  readonly omitIfEmpty?: boolean;
  /** The field bears on no result, so a change to it leaves runs fresh. */
  readonly cosmetic?: boolean;
  /** The field is kept in projects, and is no part of the JSON format. */
  readonly internal?: boolean;
  /** What a JSON file means by leaving the field out. */
  readonly default?: unknown;
  /** A sentence for the published JSON Schema. */
  readonly description?: string;
  /** The field's title in forms and tables. A form asks only for the fields that have one. */
  readonly label?: string;
  /** A sentence to show under the field in a form. */
  readonly help?: string;
}

/**
 * What a text stands for. A text with no mark is a user's free text, which an anonymous copy replaces.
 * An `attribute` is any word that describes goods: "MHz", "region" or "North".
 */
export type TextRole = 'bidder' | 'good' | 'bid' | 'tag' | 'attribute' | 'free';

export interface TextField extends Marks {
  readonly type: 'text';
  readonly role?: TextRole;
  /** The name may be one that the auction does not have yet. */
  readonly mayBeNew?: boolean;
}

export interface NumberField extends Marks {
  readonly type: 'number';
  /** An amount is not negative, and units are also whole. Without a range, any finite number will do. */
  readonly range?: 'amount' | 'units';
}

export interface FlagField extends Marks {
  readonly type: 'flag';
}

export interface ChoiceField extends Marks {
  readonly type: 'choice';
  readonly choices: readonly string[];
}

interface Container extends Marks {
  /** The value makes no sense without all its parts, so it goes when a removed name takes one of them. */
  readonly indivisible?: boolean;
}

/** A list of names is a set: its order means nothing. */
export interface ListField extends Container {
  readonly type: 'list';
  readonly of: Field;
}

/** Values by a user's text. They are an object in a JSON file, and a list of `[key, value]` everywhere else. */
export interface PairsField extends Container {
  readonly type: 'pairs';
  readonly key: TextField;
  readonly value: Field;
}

export interface ObjectField extends Container {
  readonly type: 'object';
  readonly fields: Fields;
}

export type Field = TextField | NumberField | FlagField | ChoiceField | ListField | PairsField | ObjectField;
export type Fields = Readonly<Record<string, Field>>;

/** An object and a pair, as the code that follows a schema sees them. */
export type Values = Readonly<Record<string, unknown>>;
export type Pair = readonly [key: string, value: unknown];

type FieldFor<Value> =
  | (Value extends number ? NumberField : never)
  | (Value extends boolean ? FlagField : never)
  | (Value extends string ? (string extends Value ? TextField : ChoiceField) : never)
  | (Value extends readonly Pair[] ? PairsField : Value extends readonly unknown[] ? ListField : never)
  | (Value extends object ? ObjectField : never);

/** The schema of a type. It does not compile unless it describes every field of that type. */
export type FieldsOf<Type> = {
  readonly [Key in keyof Required<Type>]: FieldFor<Type[Key]> &
    (undefined extends Type[Key] ? { readonly optional: true } : { readonly optional?: false });
};

export const BIDDER_NAME = { type: 'text', role: 'bidder' } as const satisfies TextField;
export const GOOD_NAME = { type: 'text', role: 'good' } as const satisfies TextField;
export const BID_ID = { type: 'text', role: 'bid' } as const satisfies TextField;
export const ATTRIBUTE = { type: 'text', role: 'attribute' } as const satisfies TextField;
export const BIDDER_NAMES = { type: 'list', of: BIDDER_NAME, label: 'Bidders' } as const satisfies ListField;
export const GOOD_NAMES = { type: 'list', of: GOOD_NAME, label: 'Goods' } as const satisfies ListField;
export const AMOUNT = { type: 'number', range: 'amount' } as const satisfies NumberField;
export const UNITS = { type: 'number', range: 'units' } as const satisfies NumberField;

export function objectOf(fields: Fields): Pick<ObjectField, 'type' | 'fields'> {
  return { type: 'object', fields };
}

export function fieldsWhere(fields: Fields, test: (field: Field, key: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key, field]) => test(field, key)));
}

export function fieldsExcept(fields: Fields, keys: readonly string[]): Fields {
  return fieldsWhere(fields, (_, key) => !keys.includes(key));
}

/** The fields that bear on a result, at every depth. */
export function materialFields(fields: Fields): Fields {
  const material = (field: Field): Field => {
    if (field.type === 'object') return { ...field, fields: materialFields(field.fields) };
    if (field.type === 'list') return { ...field, of: material(field.of) };
    return field.type === 'pairs' ? { ...field, value: material(field.value) } : field;
  };
  const kept = Object.entries(fields).filter(([, field]) => !field.cosmetic);
  return Object.fromEntries(kept.map(([key, field]) => [key, material(field)]));
}

/** The keys of the fields that hold pairs, at any depth. A JSON reader must know them before it parses. */
export function keysOfPairs(fields: Fields): string[] {
  const keysIn = (key: string, field: Field): string[] => {
    if (field.type === 'pairs') return [key, ...keysIn(key, field.value)];
    if (field.type === 'list') return keysIn(key, field.of);
    return field.type === 'object' ? keysOfPairs(field.fields) : [];
  };
  return Object.entries(fields).flatMap(([key, field]) => keysIn(key, field));
}

/** Whether a list holds the names of bidders or those of goods, if it holds either. */
export function namesListedIn(field: Field): 'bidder' | 'good' | undefined {
  const role = field.type === 'list' && field.of.type === 'text' ? field.of.role : undefined;
  return role === 'bidder' || role === 'good' ? role : undefined;
}

/** Whether a file leaves this value out. */
export function isOmitted(field: Field, value: unknown): boolean {
  return value === undefined || (field.omitIfEmpty === true && (value as ArrayLike<unknown>).length === 0);
}

/** A quick test for a row that has any of these fields, which nearly all of a million bids fail. */
export function hasAnyOf(fields: Fields): (row: object) => boolean {
  const entries = Object.entries(fields);
  return (row) => entries.some(([key, field]) => !isOmitted(field, (row as Values)[key]));
}
