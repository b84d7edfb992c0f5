import { InputError } from '../../../shared/errors.ts';
import { columnLetter } from '../../../shared/importing.ts';
import type { ColumnRole, ReadOptions } from '../../../shared/importing.ts';
import { MOST } from '../../../shared/limits.ts';
import { quote } from '../../../shared/wording.ts';
import { question } from '../problems.ts';
import type { Cell } from './grid.ts';

/** What each column may be called, once units in brackets, case, accents and punctuation are set aside. */
const WORDINGS = {
  bidder:
    /^(name of )?(bidder|company|participant|buyer|agent|operator|firm|player|bieter|encherisseur|licitador|offerente)s?( ?(id|name|no|nr|number|code))?$/,
  price:
    /^((bid|total|package|bundle|offer|offered) ?)?(price|amount|value|valuation|offer|preis|gebot|betrag|prix|montant|precio|prezzo)s?( in)?( (eur|usd|gbp|chf))?$|^bid( in)? (eur|usd|gbp|chf)$/,
  package:
    /^(package|bundle|good|item|lot|licen[cs]e|combination|paket|paquete|pacchetto)s?$|^(package|bundle) (items|goods|contents)$|^(item|good|lot)s? (list|set|ids)$/,
  id: /^(bid ?)?id$|^bid ?(no|nr|number)$/,
  language: /^(bid(ding)? )?language$/,
  exclusive: /^exclusive( tags?)?$|^tags$/,
  ignore:
    /^(notes?|comments?|remarks?|description|date|time(stamp)?|index|idx|row( (id|no|number))?|no|nr|round|rank|status|won|winner|total( units)?|unnamed \d+)$/,
  units: /^(units|quantity|qty)$/,
  // These two take whichever of two roles is still open.
  bid: /^bids?$/,
  name: /^name$/,
} as const;

type Wording = keyof typeof WORDINGS;

/** Marks a good whose name would otherwise be taken for one of the columns above. */
export const GOOD_PREFIX = 'Good: ';

export interface Columns {
  /** Without one, each bid is a bidder. */
  readonly bidder?: number;
  readonly price: number;
  readonly units?: number;
  readonly id?: number;
  readonly language?: number;
  readonly exclusive?: number;
  /** Several are read as one list. */
  readonly packages: readonly number[];
  /** The good of each column that has one. Empty where there are packages. */
  readonly goods: ReadonlyMap<number, string>;
}

export function roleOf(title: string): Wording | undefined {
  if (title.startsWith(GOOD_PREFIX) || title.length > MOST['characters in a name']) return undefined;
  if (title === '' || title === '#') return 'ignore';
  const words = title
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  const wording = (Object.keys(WORDINGS) as Wording[]).find((role) => WORDINGS[role].test(words));
  // "Lot (1)" and "Item [A]" are goods.
  return wording === 'package' && /^(good|item|lot|licen[cs]e)$/.test(words) && /[([]/.test(title)
    ? undefined
    : wording;
}

export function sameTitle(given: string | number, title: Cell): boolean {
  return typeof given === 'string' && given.trim().toLowerCase() === String(title).toLowerCase();
}

function chosenRoles(titles: readonly string[], { column = [] }: ReadOptions): Map<number, ColumnRole> {
  return new Map(
    column.map(([given, role]) => {
      const titled = titles.findIndex((title) => sameTitle(given, title));
      const index =
        titled >= 0
          ? titled
          : titles.findIndex((_, each) => each === given || sameTitle(given, columnLetter(each)));
      if (index < 0) throw question(`there is no column ${quote(String(given))}`, 'column');
      return [index, role];
    }),
  );
}

/** The user's choice, or the title's wording. Any other column is a good, unless its cells rule that out. */
export function rolesOf(
  titles: readonly string[],
  options: ReadOptions,
  couldBeGood: (column: number) => boolean,
): ColumnRole[] {
  const chosen = chosenRoles(titles, options);
  const taken = new Set<string>(chosen.values());
  const stated = titles.map((title, column) => {
    const worded = roleOf(title);
    return chosen.get(column) ?? (worded && taken.has(worded) ? 'ignore' : worded);
  });
  // Beside "Bidder name", "Bidder id" says the same again.
  const bidders = [...titles.keys()].filter((column) => stated[column] === 'bidder' && !chosen.has(column));
  const codes = bidders.filter((column) => /(id|no|nr|number|code)\W*$/i.test(titles[column]));
  if (bidders.length === 2 && codes.length === 1) stated[codes[0]] = 'ignore';

  const has = new Set(stated);
  return stated.map((role, column): ColumnRole => {
    if (role === 'bid') return !has.has('price') ? 'price' : has.has('id') ? 'ignore' : 'id';
    if (role === 'name') return has.has('bidder') ? 'ignore' : 'bidder';
    if (role === 'units' && !has.has('package')) return 'ignore';
    return role ?? (!has.has('package') && couldBeGood(column) ? 'good' : 'ignore');
  });
}

export function columnsOf(
  titles: readonly string[],
  roles: readonly ColumnRole[],
  options: ReadOptions,
): Columns {
  const all = (role: ColumnRole): number[] => [...roles.keys()].filter((column) => roles[column] === role);
  const label = (column: number): string => (titles[column] ? quote(titles[column]) : columnLetter(column));
  const only = (role: ColumnRole): number | undefined => {
    const [first, ...others] = all(role);
    if (others.length === 0) return first;
    throw question(
      `both ${label(first)} and ${label(others[0])} could be the ${role} column; choose one`,
      'column',
    );
  };
  const [bidder, price, packages] = [only('bidder'), only('price'), all('package')];
  const isChosen = options.column !== undefined;
  // With nothing but packages and prices, no column could be the bidders under another name.
  const hasOthers = roles.some(
    (role, column) => role === 'good' || (role === 'ignore' && !roleOf(titles[column])),
  );
  if (price === undefined || (bidder === undefined && hasOthers && !isChosen))
    throw question(
      'no row names a bidder column and a price column, as "Bidder,Package,Price" does; say what each column holds',
      'column',
      'headerRow',
    );
  if (!isChosen) only('package');
  const goodName = (column: number): string =>
    titles[column].startsWith(GOOD_PREFIX)
      ? titles[column].slice(GOOD_PREFIX.length)
      : titles[column] || columnLetter(column);
  const goods = new Map(all('good').map((column) => [column, goodName(column)]));
  if (packages.length === 0 && goods.size === 0)
    throw question('there is neither a "Package" column nor a column for each good', 'column');
  if (packages.length > 0 && goods.size > 0)
    throw question('there is both a package column and a column for a good; choose one kind', 'column');
  if (new Set(goods.values()).size < goods.size) throw new InputError('two columns name the same good');
  const units = only('units');
  if (units !== undefined && packages.length === 0)
    throw question('a column of units needs a package column', 'column');
  return {
    bidder,
    price,
    units,
    id: only('id'),
    language: only('language'),
    exclusive: only('exclusive'),
    packages,
    goods,
  };
}
