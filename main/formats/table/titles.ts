// What a column's title suggests. Its cells may still overrule it.
import { MOST } from '../../../shared/input/sizeLimits.ts';
import type { Cell } from './grid.ts';

const IN_CURRENCY = '( in)?( (eur|usd|gbp|chf))?';

/** What each column may be called, once units in brackets, case, accents and punctuation are set aside. */
const WORDINGS = {
  bidder:
    /^(name of )?(bidder|company|participant|buyer|agent|operator|firm|player|customer|bieter|encherisseur|licitador|offerente)s?( ?(id|name|no|nr|number|code))?$/,
  /** These hold either the bids' prices or their labels. */
  bid: /^(bid|offer|gebot)s?$/,
  price: new RegExp(
    `^((bid|total|package|bundle|offer|offered) ?)?(price|amount|value|valuation|offer|preis|gebot|betrag|prix|montant|precio|prezzo)s?${IN_CURRENCY}$|^bid( in)? (eur|usd|gbp|chf)$`,
  ),
  'unit-price': new RegExp(
    `^(unit (price|bid|value)|(price|bid|value) (per (unit|lot|item|block)|each|unit))${IN_CURRENCY}$`,
  ),
  package:
    /^(package|bundle|good|item|lot|licen[cs]e|combination|paket|paquete|pacchetto|lote|sku)s?$|^(lose?|lott[oi])$|^(package|bundle) (items|goods|contents)$|^(item|good|lot)s? (list|set|ids)$/,
  id: /^(bid ?)?id$|^(bid|offer|gebots?|angebots?) ?(nummer|id|no|nr|num|number|ref|label|name|code|index)$/,
  language: /^(bid(ding)? )?language$/,
  exclusive: /^exclusive( tags?)?$|^tags$|^(xor|exclusive|exclusion) ?(group|set)s?( id)?$/,
  units: /^(units|quantity|qty)$|^(number|no|num) (of )?units$/,
  name: /^name$/,
  /** A row's number, unless its cells are counts: NO is also Norway. */
  index:
    /^(index|idx|row( (id|no|number))?|no|nr|num|number|seq|sequence|serial|s no?|sr no|line|entry|ref|unnamed \d+)$/,
  remark:
    /^(notes?|comments?|remarks?|description|date|time(stamp)?|round|rank|status|won|winner|total( units)?)$/,
  /** The titles of a buyer's table, where the lowest bid wins. */
  supplier:
    /^(name of )?(supplier|vendor|carrier|tenderer|contractor|lieferant|fournisseur|proveedor)s?( ?(id|name|no|nr|number|code))?$/,
  cost: new RegExp(
    `^((bid|total|package|bundle|unit|annual|offered) ?)?(costs?|kosten|cout)( per \\w+)?${IN_CURRENCY}$`,
  ),
} as const;

/** A title made only of these words and fillers is a record about the bid, such as "Clock round". */
const LOG_WORDS = 'rounds?|rnd|runde|eligibility|eligible|elig|bidding units|waivers?|bietpunkte';
const RECORD_WORDS =
  'points?|pts|activity|accepted|rejected|awarded|allocated|assigned|selected|chosen|win|wins|won|winner|winning|successful|success|result|outcome|status|flag|feasible|optimal|submitted|withdrawn|provisional|provisionally|payment|paid|surplus|profit|utility|vcg|timestamp|date|rank|zuschlag';
const FILLER_WORDS =
  'clock|auction|bids?|bidder|is|was|has|in|of|the|for|at|no|nr|num|number|id|total|next|current|initial|used|remaining|left|high|standing|start|end|final|core|package|primary|supplementary|y n|\\d+(?= )';
const recordOf = (words: string): RegExp =>
  new RegExp(`^((${FILLER_WORDS}) ?)*(${words})( ?(${LOG_WORDS}|${RECORD_WORDS}|${FILLER_WORDS}))*$`);
const [LOG, RECORD] = [recordOf(LOG_WORDS), recordOf(RECORD_WORDS)];

/** These may be goods, and more often are not. */
const SUSPECT =
  /^((bid|bidder|package|bundle|total|xor|or|n|num|number of|no of) ?)?(phase|stage|alternative|option|variant|decision|type|kind|group|category|class|valid|active|live|final|approved|confirmed|binding|included?|keep|use|check(ed)?|ok|count|size|sum|length|year|period|session|auction|instance|seed|version|scenario|priority|weight|score|budget|limit|cap|deposit|discount|xor|or|items|lots|goods|mhz)$|^(is|has|was) /;

const MONEY =
  /\b(revenue|wtp|willingness|worth|bid|offer|price|amount|value|valuation|sum|fee|pay|payment|rent|money|benefit|utility|eur|euros?|usd|gbp|chf|dollars?|total)s?\b/;

export type Wording = keyof typeof WORDINGS | 'record' | 'suspect';
const LISTED = Object.keys(WORDINGS) as (keyof typeof WORDINGS)[];

/** Marks a good whose name would otherwise be taken for one of the columns above. */
export const GOOD_PREFIX = 'Good: ';

export function wordsOf(title: string): string {
  return title
    .slice(0, 200)
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export function wordingOf(title: string): Wording | undefined {
  if (title.startsWith(GOOD_PREFIX) || title.length > MOST['characters in a name']) return undefined;
  if (title === '' || title === '#') return 'index';
  if (!/\p{L}{2}|\//u.test(title)) return undefined;
  const words = wordsOf(title);
  const wording = LISTED.find((each) => WORDINGS[each].test(words));
  // "Lot (1)" and "Item [A]" are goods.
  if (wording === 'package' && /^(good|item|lot|licen[cs]e)$/.test(words) && /[([]/.test(title))
    return undefined;
  if (
    (wording === 'price' || wording === 'bid') &&
    /[([].*(per (unit|lot|item|block)|each|\/ ?unit)/i.test(title)
  )
    return 'unit-price';
  if (wording === 'bid' && title.includes('#')) return 'id';
  if (wording || words.length > 60) return wording;
  if (LOG.test(words)) return 'remark';
  if (RECORD.test(words)) return 'record';
  return SUSPECT.test(words) || title.endsWith('?') ? 'suspect' : undefined;
}

export const suggestsMoney = (title: string): boolean => MONEY.test(wordsOf(title)) || /\p{Sc}/u.test(title);

export function sameTitle(given: string | number, title: Cell): boolean {
  return typeof given === 'string' && given.trim().toLowerCase() === String(title).toLowerCase();
}
