// "All", "Both" and their like, which stand for every good.
import { nameKey } from '../../../shared/auction/names.ts';
import type { Convention } from './convention.ts';

const EVERY =
  'all|both|everything|every|whole|entire|full|complete|grand|total|combined|together|package|bundle|combo|alle|alles|beide|gesamt|gesamtpaket|tous|toutes|tout|todos|todas|todo|ambos|tutti|全部|すべて';
const FILLER =
  'the|of|them|above|two|three|four|five|six|\\d+|lots?|items?|goods?|licen[cs]es?|blocks?|regions?|areas?|routes?|zones?|set|coalition|lose';
const ALL = new RegExp(
  `^(\\*|(the )?(${EVERY})( (${EVERY}|${FILLER})){0,4}|(the )?(whole|entire) \\p{L}+|the lot|les deux|все|(tous|toutes|todos|todas|tutti|tutte|alle|beide) (\\p{L}{1,3} )?\\p{L}+)$`,
  'iu',
);

export function meansAll(name: string): boolean {
  // "Package 2" is a name, and "All 3" is not.
  const words = name
    .slice(0, 100)
    .replace(/[_\s]+/g, ' ')
    .replace(/^\(|[).!]$/g, '');
  return (
    (ALL.test(words) || /^([Aa]ll|[Bb]oth) (the )?\p{Ll}+s$|^(ALL|BOTH) \p{Lu}+S$/u.test(words)) &&
    !/^(?!all)\S+ \d+$/i.test(name)
  );
}

export const all: Convention = {
  splitter({ firsts, terms }) {
    const every = new Set(firsts.keys().filter((term) => !term.isLiteral && meansAll(term.name)));
    if (every.size === 0) return undefined;
    const others = [...firsts.keys()].filter((term) => !every.has(term));
    const names = new Map(
      [...terms.declaredNames, ...others.map(({ name }) => name)].map((name) => [nameKey(name), name]),
    );
    const goods = Array.from(names.values(), (name) => terms.named(name));
    return (term) => (every.has(term) ? goods : undefined);
  },
  verdict: () => 'ask',
};
