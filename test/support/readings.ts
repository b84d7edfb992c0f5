import { Command } from 'commander';
import { readAuction } from '../../main/formats/formats.ts';
import { previewAuction } from '../../main/formats/preview.ts';
import { flagsOf, withReading } from '../../main/hosts/cli/readingOptions.ts';
import { packageText } from '../../shared/auction/packageText.ts';

/** Flags as a shell would part them, read by the command line's own parser. */
export function optionsOf(flags = '') {
  const words = (flags.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) =>
    word.replace(/^(["'])(.*)\1$/, '$2'),
  );
  return withReading(new Command().exitOverride()).parse(words, { from: 'user' }).opts();
}

/** A file from rows that are parted by " / ", or as it is. */
const bytesOf = (content) =>
  Buffer.from(typeof content === 'string' ? content.replaceAll(' / ', '\n') : content);

export const readingOf = (content, flags) => readAuction(bytesOf(content), 'file', optionsOf(flags));
export const previewOf = (content, flags) => previewAuction(bytesOf(content), 'file', optionsOf(flags));

export const shortText = (items) => packageText(items).replaceAll(' + ', '+').replaceAll(' × ', '×');

export async function bidsOf(content, flags) {
  const { bids } = (await readingOf(content, flags)).auction;
  return bids.map(({ bidder, items, price }) => `${bidder} ${shortText(items)} ${price}`).join('; ');
}

/** What `read` gives under each answer to the file's one question, by the flags that a user is told to type. */
export async function underEachAnswer(content, flags, read) {
  const { questions, problems } = await previewOf(content, flags);
  if (questions.length !== 1) throw new Error(`Not one question: ${problems.join(' | ')}`);
  const answers = questions[0].choices.map(({ answer }) => flagsOf(answer));
  const results = answers.map((answer) =>
    read(content, `${flags ?? ''} ${answer}`).catch(({ asks }) => `asks for ${asks}`),
  );
  return Object.fromEntries((await Promise.all(results)).map((result, index) => [answers[index], result]));
}
