import { InputError } from '../../../shared/errors.ts';
import { quote } from '../../../shared/wording.ts';

/** What each column may be called, once units in brackets, case and punctuation are set aside. */
const WORDINGS = {
  bidder: /^(bidder|company|participant|buyer|agent|operator|firm|player)s?( ?(id|name|no|number))?$/,
  price: /^((bid|total|package) ?)?(price|amount|value|valuation|offer)( (in )?(eur|usd|gbp|chf))?$/,
  package: /^(package|bundle|goods|items|lots|licen[cs]es|combination)s?$/,
  id: /^(bid ?)?id$|^bid ?(no|number)$/,
  language: /^(bid(ding)? )?language$/,
  exclusive: /^exclusive( tags?)?$|^tags$/,
  remarks:
    /^(notes?|comments?|remarks?|description|date|time(stamp)?|index|row|no|round|rank|status|won|winner|total( units)?|units|unnamed \d+)$/,
  // These two take whichever of two roles is still open.
  bid: /^bids?$/,
  name: /^name$/,
} as const;

type Role = keyof typeof WORDINGS;

/** Marks a good whose name would otherwise be taken for one of the columns above. */
export const GOOD_PREFIX = 'Good: ';

export interface Columns {
  readonly bidder: number;
  readonly price: number;
  readonly package?: number;
  readonly id?: number;
  readonly language?: number;
  readonly exclusive?: number;
  /** Empty where there is a package column. */
  readonly goods: readonly { readonly name: string; readonly column: number }[];
  readonly ignored: readonly number[];
}

export function roleOf(title: string): Role | undefined {
  if (title.startsWith(GOOD_PREFIX)) return undefined;
  if (title === '' || title === '#') return 'remarks';
  const words = title
    .toLowerCase()
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  return (Object.keys(WORDINGS) as Role[]).find((role) => WORDINGS[role].test(words));
}

export function isHeader(titles: readonly string[]): boolean {
  const roles = new Set(titles.map(roleOf));
  return (roles.has('bidder') || roles.has('name')) && (roles.has('price') || roles.has('bid'));
}

export function columnsOf(titles: readonly string[]): Columns {
  const stated = titles.map(roleOf);
  const roles = stated.map((role): Role | undefined => {
    if (role === 'bid') return !stated.includes('price') ? 'price' : stated.includes('id') ? 'remarks' : 'id';
    if (role === 'name') return stated.includes('bidder') ? 'remarks' : 'bidder';
    return role;
  });
  const find = (role: Role): number | undefined => {
    const [first, last] = [roles.indexOf(role), roles.lastIndexOf(role)];
    if (first === last) return first < 0 ? undefined : first;
    throw new InputError(
      `both ${quote(titles[first])} and ${quote(titles[last])} could be the ${role} column; rename or remove one`,
    );
  };
  const packageColumn = find('package');
  const others = [...titles.keys()].filter((column) => roles[column] === undefined);
  if (packageColumn === undefined && others.length === 0) {
    throw new InputError('there is neither a "Package" column nor a column for each good');
  }
  const goodName = (title: string): string =>
    title.startsWith(GOOD_PREFIX) ? title.slice(GOOD_PREFIX.length) : title;
  return {
    bidder: find('bidder') as number,
    price: find('price') as number,
    package: packageColumn,
    id: find('id'),
    language: find('language'),
    exclusive: find('exclusive'),
    goods:
      packageColumn === undefined ? others.map((column) => ({ name: goodName(titles[column]), column })) : [],
    ignored: [...titles.keys()].filter(
      (column) => roles[column] === 'remarks' || (packageColumn !== undefined && !roles[column]),
    ),
  };
}
