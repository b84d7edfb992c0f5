// A study describes its input as plain data. Validation, the command's arguments and the form all follow from that.
import type { Auction, Package } from '../auction/auction.ts';
import { cleanName } from '../auction/validateAuction.ts';
import { InputError } from '../input/errors.ts';
import type { ParameterValues } from '../outcome/outcome.ts';
import type { ChoiceParameter, NumberParameter, TextParameter } from '../parameters/parameters.ts';
import { withOwnSettings } from '../parameters/settingsText.ts';
import type { RunSettings } from '../project/project.ts';
import { counted, listed, quote } from '../text/wording.ts';

interface Described {
  readonly label: string;
  readonly help: string;
  /** How the command takes it, such as `<WINNER>` or `-s, --search <SEARCH>`, where the key would not do. */
  readonly usage?: string;
  /** What the command's help says of it, where `help` would not do. */
  readonly usageHelp?: string;
}

/** A parameter whose default is null may be left out, and is then null, unless it is `required`. */
type ParameterField<Parameter> = Omit<Parameter, 'key'> & Described & { readonly required?: boolean };

export type NumberField = ParameterField<NumberParameter> & {
  /** The study times itself by this many seconds, so the command's time limit only lowers it. */
  readonly replacesTimeLimit?: boolean;
};

/** The name of one of the auction's bidders, or the id of one of its bids. */
export interface NameField extends Described {
  readonly kind: 'bidder' | 'bid';
}

export interface BidderPairField extends Described {
  readonly kind: 'bidder-pair';
}

export interface PackageField extends Described {
  readonly kind: 'package';
}

/** A mechanism with its parameters, a seed and a time limit. Its key is always `settings`. */
export interface SettingsField extends Described {
  readonly kind: 'settings';
  /** The one mechanism that the study is about. If left out, the user chooses. */
  readonly mechanism?: string;
}

/** One of several kinds of thing, each with a text that says which one. It is written `KIND:TEXT`. */
export interface TaggedField extends Described {
  readonly kind: 'tagged';
  /** By kind: the key that holds its text, and whether that text is a name in the auction. */
  readonly cases: Readonly<Record<string, Readonly<{ key: string; optional?: boolean; isName?: boolean }>>>;
}

/** A list of things with parameters, such as solvers. Each is written `ID:KEY=VALUE:KEY=VALUE`. */
export interface ConfigurationsField extends Described {
  readonly kind: 'configurations';
  /** The parameter that holds the id. */
  readonly idKey: string;
  readonly most: number;
  /** The message for more than `most`. */
  readonly tooMany: string;
  readonly default: readonly ParameterValues[];
}

type TextField = ParameterField<ChoiceParameter> | ParameterField<TextParameter> | NameField;

/** The fields that can give a value, by the value's type. */
type FieldsByValue =
  | [number, NumberField]
  | [string, TextField]
  | [readonly [string, string], BidderPairField]
  | [Package, PackageField]
  | [RunSettings, SettingsField]
  | [{ readonly kind: string }, TaggedField]
  | [readonly ParameterValues[], ConfigurationsField];

type FieldFor<Value, Entry = FieldsByValue> = Entry extends [infer Given, infer Field]
  ? Value extends Given
    ? Field
    : never
  : never;

/** One field for each of an input's keys, in the order in which the command and the form ask for them. */
export type Fields<Input> = { readonly [Key in keyof Input]-?: FieldFor<NonNullable<Input[Key]>> };

export type Field = FieldsByValue[1] & { readonly key: string };

export function fieldsOf(input: object): Field[] {
  return Object.entries(input).map(([key, field]) => ({ ...(field as FieldsByValue[1]), key }));
}

export function parseTagged({ key, help, cases }: TaggedField & Field, text: string): { kind: string } {
  const [kind, ...rest] = text.split(':');
  const which = rest.join(':');
  if (Object.hasOwn(cases, kind)) {
    const chosen = cases[kind];
    if (which !== '') return { kind, [chosen.key]: chosen.isName ? cleanName(which) : which };
    if (chosen.optional && rest.length === 0) return { kind };
  }
  throw new InputError(`the ${key} must be ${help}, not ${quote(text)}`);
}

export function parseConfiguration({ idKey }: ConfigurationsField, text: string): ParameterValues {
  const [id, own] = withOwnSettings(text);
  return { [idKey]: id, ...own };
}

/** A bidder who has only one bid can stand for that bid. */
export function bidNamed({ bids }: Auction, name: string): string {
  const own = bids.filter((bid) => bid.bidder === name && bid.items.length > 0).map((bid) => bid.id);
  if (own.length === 1) return own[0];
  if (bids.some((bid) => bid.id === name)) return name;
  throw new InputError(
    own.length > 1
      ? `${quote(name)} has ${counted(own.length, 'bid')}; give the id of one: ${listed(own)}`
      : `${quote(name)} is neither a bidder with a bid nor a bid's id`,
  );
}

/** The input of a study that asks for nothing but its runs. */
export type NoInput = Record<never, never>;

export const MECHANISM_SETTINGS: SettingsField = {
  kind: 'settings',
  label: 'Mechanism',
  help: 'The mechanism has its settings from the Run tab.',
};
