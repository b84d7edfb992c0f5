// Settles a file's doubts by reading the whole file once under each choice.
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { InputError } from '../../shared/input/errors.ts';
import { withAnswer } from '../../shared/input/importing.ts';
import type { Choice, Question, ReadOptions } from '../../shared/input/importing.ts';
import { counted, listed, wholeNumbers } from '../../shared/text/wording.ts';
import { Findings } from './findings.ts';
import type { Doubt } from './findings.ts';
import type { Draft, FileContext, Read, Reading } from './format.ts';
import { FileProblems, fileProblems, ReadingStopped } from './problems.ts';
import type { Problem } from './problems.ts';

/** Further doubts wait until these are answered, which keeps a large file's question quick. */
const MOST_WEIGHED = 8;
const MOST_BIDS_WEIGHED = 400_000;
const MOST_ADOPTED = 8;
const EXAMPLE = { bids: 3, characters: 120 };

interface Attempt {
  readonly findings: Findings;
  /** Missing where the reading could not go on. */
  readonly draft?: Draft;
}

interface Tried extends Attempt {
  readonly choice: Choice;
}

function attempt(read: Read, context: FileContext): Attempt {
  const findings = new Findings();
  try {
    return { findings, draft: read({ ...context, findings }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problems, asks } = FileProblems.from(error);
    if (!(error instanceof ReadingStopped)) findings.found.push(...problems.map((text) => ({ text, asks })));
    return { findings };
  }
}

/** A problem that a correction would settle, such as a missing supply, does not count against a reading. */
const faultsOf = ({ findings }: Attempt): number =>
  findings.found.filter(({ asks }) => asks.length === 0).length;

/** A reading is ruled out only where it fails on most of the file, since the true one may have a typo. */
function plausible(tried: readonly Tried[]): readonly Tried[] {
  const finished = tried.filter(({ draft }) => draft);
  if (finished.length === 0) return tried;
  const fewest = Math.min(...finished.map(faultsOf));
  return finished.filter(
    (each) => faultsOf(each) - fewest < Math.max(2, (each.draft?.auction.bids.length ?? 0) / 2),
  );
}

function isSameBid(a: Bid | undefined, b: Bid | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.bidder === b.bidder &&
    a.price === b.price &&
    String(a.exclusive) === String(b.exclusive) &&
    a.items.length === b.items.length &&
    a.items.every(([good, units], index) => good === b.items[index][0] && units === b.items[index][1])
  );
}

/** The first line whose bids differ, or 0 where only the bidders or the goods do. */
function differingLine(a: Draft, b: Draft): number | undefined {
  const [bids, others] = [a.auction.bids, b.auction.bids];
  for (let index = 0; index < Math.max(bids.length, others.length); index++) {
    if (!isSameBid(bids.at(index), others.at(index)))
      return Math.min(a.lines?.[index] ?? Infinity, b.lines?.[index] ?? Infinity);
  }
  const wanted = new Set(bids.flatMap(({ items }) => items.map(([good]) => good)));
  const rest = ({ goods, bidders }: Auction): string =>
    JSON.stringify([goods.filter(({ name }) => wanted.has(name)), bidders]);
  return rest(a.auction) === rest(b.auction) ? undefined : 0;
}

function exampleOf({ auction, lines = [] }: Draft, line: number): string {
  const short = (text: string): string =>
    text.length > EXAMPLE.characters ? `${text.slice(0, EXAMPLE.characters)}…` : text;
  const bids = auction.bids.filter((_, index) => lines[index] === line);
  if (bids.length === 0) return `no bid from this row, and ${counted(auction.bids.length, 'bid')} in all`;
  const said = bids.map(({ bidder, price, items }, index) => {
    const who = bidder === bids[index - 1]?.bidder ? '' : `${short(bidder) || 'Nobody'} bids `;
    return `${who}${wholeNumbers(price)} for ${items.length > 0 ? short(packageText(items)) : 'nothing'}`;
  });
  return listed(said, '; ', EXAMPLE.bids);
}

const textOf = ({ place, cause }: Doubt): string => `${place}: ${cause}`;

function questionOf(doubt: Doubt, tried: readonly Tried[], differing: readonly number[]): Question {
  const shownAt = (line: number | undefined): (string | undefined)[] =>
    tried.map(({ draft }) => (draft && line ? exampleOf(draft, line) : undefined));
  const own = shownAt(doubt.line);
  const isTelling = doubt.line !== undefined && new Set(own).size === tried.length;
  const others = differing.map(shownAt).sort((a, b) => new Set(b).size - new Set(a).size);
  const examples = isTelling || !differing.some(Boolean) ? own : others[0];
  return {
    text: textOf(doubt),
    choices: tried.map(({ choice }, index) => ({ ...choice, example: examples[index] })),
  };
}

/** What is left of a reading's doubts once each has been tried: an answer that they force, or questions. */
type Verdict = { forced: Choice; doubt: Doubt } | { questions: Question[]; problems: Problem[] };

function verdictOf(read: Read, context: FileContext, { findings, draft }: Attempt): Verdict {
  const questions: Question[] = [];
  let [doubts, problems] = [[...findings.doubts], findings.found];
  let bidsWeighed = 0;
  for (let doubt = doubts.shift(); doubt; doubt = doubts.shift()) {
    const all = doubt.choices.map((choice) => ({
      choice,
      ...attempt(read, { ...context, options: withAnswer(context.options, choice.answer), layout: {} }),
    }));
    const tried = plausible(all);
    const [first, ...others] = tried;
    const differing = others.flatMap((other) =>
      first.draft && other.draft ? (differingLine(first.draft, other.draft) ?? []) : 0,
    );
    if (all.length > 1 && differing.length === 0) {
      // Choices may agree only until a further doubt is settled, so the one that leaves most open is taken.
      const [open] = tried.toSorted((a, b) => b.findings.doubts.length - a.findings.doubts.length);
      if (questions.length === 0) return { forced: open.choice, doubt };
      continue;
    }
    questions.push(questionOf(doubt, tried, differing));
    // What shows under one choice alone is that choice's doing, and would only confuse.
    const under = tried.map(
      (each) =>
        new Set([...each.findings.doubts.map(textOf), ...each.findings.found.map(({ text }) => text)]),
    );
    doubts = doubts.filter((later) => under.every((texts) => texts.has(textOf(later))));
    problems = problems.filter(({ text }) => under.every((texts) => texts.has(text)));
    bidsWeighed += all.length * (draft?.auction.bids.length ?? 0);
    if (questions.length === MOST_WEIGHED || bidsWeighed > MOST_BIDS_WEIGHED) break;
  }
  return { questions, problems };
}

/**
 * Reads a file, and tries each reading that it leaves in doubt. Where one alone fits the whole file, or
 * all give the same auction, that is taken. Otherwise the user is asked, and shown a row under each.
 */
export function weigh(read: Read, context: FileContext): Reading {
  const assumed: string[] = [];
  const opened = { ...context.layout };
  let forced: ReadOptions = {};
  for (;;) {
    const options = withAnswer(context.options, forced);
    const layout = { ...opened };
    const tried = attempt(read, { ...context, options, layout });
    const verdict = verdictOf(read, { ...context, options }, tried);
    if ('forced' in verdict && assumed.length < MOST_ADOPTED) {
      forced = withAnswer(forced, verdict.forced.answer);
      assumed.push(
        `On ${verdict.doubt.place}, the reading that fits the file was taken: ${verdict.forced.label}.`,
      );
      continue;
    }
    Object.assign(context.layout, layout);
    const { questions, problems } =
      'forced' in verdict
        ? { questions: [{ text: textOf(verdict.doubt), choices: verdict.doubt.choices }], problems: [] }
        : verdict;
    if (tried.draft && questions.length + problems.length === 0)
      return { ...tried.draft, warnings: [...assumed, ...tried.findings.notes] };
    // An answer includes what was taken on the way to its question, or it could lead elsewhere.
    const complete = (choice: Choice): Choice => ({ ...choice, answer: withAnswer(forced, choice.answer) });
    throw fileProblems(
      problems,
      questions.map(({ text, choices }) => ({ text, choices: choices.map(complete) })),
    );
  }
}
