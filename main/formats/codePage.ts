import { createRequire } from 'node:module';
import type Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import { ENCODINGS } from '../../shared/input/importing.ts';

/** Both are loaded on demand: their tables are large, and most files are UTF-8. */
const load = (name: string): unknown => createRequire(`${import.meta.dirname}/`)(name);
export const iconv = (): typeof Iconv => load('iconv-lite') as typeof Iconv;

const USUAL = 'windows-1252';
const SAMPLED_WORDS = 300;

/** What text in a wrong code page shows, and names seldom do. Made on demand, as they are slow to compile. */
const signsOfMisreading = (): RegExp[] => [
  /[\uFFFD\p{Cc}\p{Co}\u2500-\u25FF\uFF61-\uFF9F¤¦¨¯¸ˆˇ˘˙˛˜˝ƒ†‡‰]/gu,
  /(?<=\p{L})[^\p{L}\p{M}\p{ASCII}\s’–—]+(?=\p{L})|[^\p{L}\p{M}\p{ASCII}\s’–—“„«‘](?=\p{Ll})/gu,
  /(?<=\p{Ll})(?!\p{ASCII})\p{Lu}|(?<=\p{Lu}{2})(?!\p{ASCII})\p{Ll}|(?<=\p{Lu})(?!\p{ASCII})\p{Lu}(?=\p{Ll})/gu,
  /(?<=[a-zA-Z])(?!\p{sc=Latin})\p{L}|(?!\p{sc=Latin})\p{L}(?=[a-zA-Z])/gu,
  /(?<=[^\p{ASCII}]{2})(?!\p{ASCII})\p{sc=Latin}/gu,
  /(?<=[^\p{ASCII}\s])(?!\p{ASCII})[\p{S}\p{No}]/gu,
];

/** The words with bytes above ASCII, which are all that tells one code page from another. */
function sampleOf(bytes: Buffer): Buffer {
  const words = new Set<string>();
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 40);
  for (const [word] of bytes.toString('latin1', start, start + 2 ** 18).matchAll(/[0-9@-\xff]{1,80}/g)) {
    if (/[\x80-\xff]/.test(word) && words.add(word).size === SAMPLED_WORDS) break;
  }
  return Buffer.from([...words].join(' '), 'latin1');
}

/**
 * The code page in which the file's words look least odd, and one of them to check it by. A file of bids
 * has too few words for `chardet` alone, so that only decides among equals.
 */
export function detectCodePage(bytes: Buffer): { encoding: string; word: string } {
  const [sample, signs] = [sampleOf(bytes), signsOfMisreading()];
  const readings = Object.keys(ENCODINGS)
    .filter((encoding) => !encoding.startsWith('utf'))
    .map((encoding) => {
      const text = iconv().decode(sample, encoding);
      const oddities = signs.reduce((total, oddity) => total + (text.match(oddity)?.length ?? 0), 0);
      return { encoding, word: text.split(' ', 1)[0], oddities };
    });
  const fewest = Math.min(...readings.map(({ oddities }) => oddities));
  const best = readings.filter(({ oddities }) => oddities === fewest);
  if (best.length === 1 || best[0].encoding === USUAL) return best[0];
  const likely = (load('chardet') as typeof Chardet).analyse(sample).filter((match) => match.confidence > 10);
  return (
    likely.flatMap(({ name }) => best.filter((each) => each.encoding === name.toLowerCase()))[0] ?? best[0]
  );
}
