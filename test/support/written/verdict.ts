// Whether the reader gives back the auction that a file was written from.
import { readAuction } from '../../../main/formats/formats.ts';
import { previewAuction } from '../../../main/formats/preview.ts';
import { withAnswer } from '../../../shared/input/importing.ts';

const MOST_ANSWERS = 5;
const MOST_READINGS = 300;

/** The reader may keep any of a name's spellings, and may call lot 2 or bidder 2 by its number alone. */
function keyOf(name) {
  const bare = name
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/^(lots?|bidder)(?=\d)/, '');
  return /^\d+(\.0)?$/.test(bare) ? String(Number(bare)) : bare;
}

function bidsText(bids, isAnonymous) {
  const packageOf = (items) =>
    items.map(([good, units]) => `${units > 1 ? `${units}×` : ''}<${keyOf(good)}>`);
  return bids
    .map(
      ({ bidder, items, price }) =>
        `${isAnonymous ? '' : keyOf(bidder)} ${packageOf(items).sort().join('')} ${price}`,
    )
    .sort()
    .join('; ');
}

/** Two spellings of one name have the same key, so the names are also counted. */
function isSame({ bids }, { draft, isAnonymous }) {
  const goodCount = (list) => new Set(list.flatMap(({ items }) => items.map(([good]) => good))).size;
  return (
    bidsText(bids, isAnonymous) === bidsText(draft.bids, isAnonymous) &&
    goodCount(bids) === goodCount(draft.bids) &&
    new Set(bids.map(({ bidder }) => bidder)).size === (isAnonymous ? draft.bids : draft.bidders).length
  );
}

async function readingOf({ bytes }, options) {
  const { understood, questions, problems } = await previewAuction(bytes, 'file', options);
  return { questions, problems, auction: understood && (await readAuction(bytes, 'file', options)).auction };
}

/** Tries the shortest paths of answers first. After the first answer, a user takes the questions in order. */
async function canBeAnswered(file, firstQuestions) {
  const after = (options, questions, depth) =>
    questions.flatMap(({ choices }) => choices.map(({ answer }) => [withAnswer(options, answer), depth]));
  const open = after(file.options, firstQuestions, 1);
  for (let index = 0; index < Math.min(open.length, MOST_READINGS); index++) {
    const [options, depth] = open[index];
    const { auction, questions } = await readingOf(file, options);
    if (auction && isSame(auction, file)) return true;
    if (depth < MOST_ANSWERS) open.push(...after(options, questions.slice(0, 1), depth + 1));
  }
  return false;
}

/** The outcomes "read" and "asked" are good. The others come with what the reader said. */
export async function verdictOn(file) {
  const { auction, questions, problems } = await readingOf(file, file.options);
  if (auction && isSame(auction, file)) return { outcome: 'read' };
  if (auction) return { outcome: 'misread', said: bidsText(auction.bids, file.isAnonymous) };
  if (questions.length === 0) return { outcome: 'refused', said: problems.join('\n') };
  if (await canBeAnswered(file, questions)) return { outcome: 'asked' };
  const asked = questions.map(
    ({ text, choices }) => `${text} (${choices.map(({ label }) => label).join(' | ')})`,
  );
  return { outcome: 'no answer leads to it', said: asked.join('\n') };
}
