// How a way of writing packages is judged: by whether the goods that it finds recur in the file.
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import type { Term, Vocabulary } from './terms.ts';

export type Verdict = 'take' | 'ask' | 'leave';

/** What the file shows about a compound, which is a term that the convention would take apart. */
export interface Evidence {
  readonly term: Term;
  readonly parts: readonly Term[];
  /** For each part, whether the file has that good without the convention's help. */
  readonly known: readonly boolean[];
  readonly allKnown: boolean;
  readonly someKnown: boolean;
  /** Whether a part recurs in another compound. */
  readonly shared: boolean;
  /** Whether a part recurs at another position, as goods do and the "New" of city names does not. */
  readonly moves: boolean;
  /** The most parts that any compound has. */
  readonly longest: number;
  readonly vocabulary: Vocabulary;
}

/** Undefined for a term that is no compound. */
export type Split = (term: Term) => readonly Term[] | undefined;

export interface Convention {
  /** Undefined where the file rules the convention out. */
  splitter(vocabulary: Vocabulary, isStated: boolean): Split | undefined;
  verdict(evidence: Evidence): Verdict;
}

export interface Judgement {
  readonly verdict: Verdict;
  readonly parts: ReadonlyMap<Term, readonly Term[]>;
  /** The compound to show the user. */
  readonly example: Term;
}

export function compoundsOf(
  convention: Convention,
  vocabulary: Vocabulary,
  isStated: boolean,
): Map<Term, readonly Term[]> {
  const compounds = new Map<Term, readonly Term[]>();
  const split = convention.splitter(vocabulary, isStated);
  let listed = 0;
  for (const term of split ? vocabulary.firsts.keys() : []) {
    const parts = term.isLiteral ? undefined : split?.(term);
    if (!parts?.length) continue;
    checkCount((listed += parts.length), 'goods listed in packages');
    compounds.set(term, parts);
  }
  return compounds;
}

/** The compounds that would put a good into one package twice, as "North East" does beside "North". */
function refutedIn({ lists }: Vocabulary, compounds: ReadonlyMap<Term, readonly Term[]>): Set<Term> {
  const refuted = new Set<Term>();
  for (const list of lists) {
    if (list.length < 2 || !list.some((term) => compounds.has(term))) continue;
    const sources = new Map<string, Term>();
    for (const term of list) {
      for (const { key } of compounds.get(term) ?? [term]) {
        const other = sources.get(key);
        if (other && other.key !== term.key) refuted.add(term).add(other);
        sources.set(key, term);
      }
    }
  }
  return refuted;
}

/** For each part's key, whether it recurs in another compound, and whether at another position. */
function usesOf(
  compounds: ReadonlyMap<Term, readonly Term[]>,
): Map<string, Pick<Evidence, 'shared' | 'moves'>> {
  const uses = new Map<string, { term: Term; position: number; shared: boolean; moves: boolean }>();
  for (const [term, parts] of compounds) {
    parts.forEach(({ key }, position) => {
      const use = uses.get(key) ?? { term, position, shared: false, moves: false };
      const isOther = use.term.key !== term.key;
      use.shared ||= isOther;
      use.moves ||= isOther && use.position !== position;
      uses.set(key, use);
    });
  }
  return uses;
}

function* evidenceOf(
  compounds: ReadonlyMap<Term, readonly Term[]>,
  vocabulary: Vocabulary,
): Iterable<Evidence> {
  const plain = new Set<string>();
  for (const term of vocabulary.firsts.keys()) if (!compounds.has(term)) plain.add(term.key);
  const uses = usesOf(compounds);
  const longest = compounds.values().reduce((most, { length }) => Math.max(most, length), 0);
  for (const [term, parts] of compounds) {
    const known = parts.map(({ key }) => plain.has(key) || vocabulary.terms.declares(key));
    const [allKnown, someKnown] = [!known.includes(false), known.includes(true)];
    const shared = parts.some(({ key }) => uses.get(key)?.shared);
    const moves = parts.some(({ key }) => uses.get(key)?.moves);
    yield { term, parts, known, allKnown, someKnown, shared, moves, longest, vocabulary };
  }
}

/** Undefined where the convention would change nothing. */
export function judge(convention: Convention, vocabulary: Vocabulary): Judgement | undefined {
  const compounds = compoundsOf(convention, vocabulary, false);
  if (compounds.size === 0) return undefined;
  const refuted = refutedIn(vocabulary, compounds);
  const verdicts = Array.from(evidenceOf(compounds, vocabulary), (evidence) => {
    const { term, someKnown, shared } = evidence;
    const verdict = convention.verdict(evidence);
    if (refuted.has(term)) return { term, verdict: verdict === 'take' ? 'ask' : 'leave', fits: false };
    return { term, verdict, fits: verdict === 'take' || (verdict === 'ask' && (someKnown || shared)) };
  });
  const first = (verdict: Verdict): Term | undefined =>
    verdicts.find((each) => each.verdict === verdict)?.term;
  const [taken, asked] = [first('take'), first('ask')];
  // A convention that is evident in some packages holds for the others whose goods recur.
  const misfit = verdicts.find(({ fits }) => !fits)?.term;
  if (taken) return { verdict: misfit ? 'ask' : 'take', parts: compounds, example: misfit ?? taken };
  return { verdict: asked ? 'ask' : 'leave', parts: compounds, example: asked ?? verdicts[0].term };
}
