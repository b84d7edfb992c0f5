import type { RuleSet } from '../../../shared/auction/ruleSet.ts';
import { at } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { checkFileSize } from '../../../shared/input/sizeLimits.ts';
import type { Reading } from '../../formats/format.ts';
import { readAuction } from '../../formats/formats.ts';
import { bytesOf, withFurtherFiles } from '../../workbench/files/auctionFiles.ts';
import { tell } from './terminal.ts';

export const STANDARD_INPUT = '-';

/** What messages call the file. An auction that has no name of its own is called after it. */
export function inputName(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

/** It is read as a stream, because a plain read fails on a pipe that another program has made non-blocking. */
async function standardInput(signal?: AbortSignal): Promise<Buffer> {
  const { stdin } = process;
  if (stdin.isTTY) tell('Reading the auction from the keyboard. End it with Ctrl+D, or on Windows Ctrl+Z.');
  signal?.addEventListener('abort', () => stdin.destroy(signal.reason as Error));
  const pieces: Buffer[] = [];
  let total = 0;
  for await (const piece of stdin as AsyncIterable<Buffer>) {
    total += piece.length;
    at(inputName(STANDARD_INPUT), () => checkFileSize(total));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

export interface InputOptions extends ReadOptions {
  /** The files of further bids. */
  readonly with?: readonly string[];
  /** A rule set's name or file. */
  readonly rules?: string;
}

/** It is loaded on demand, as most commands have no rule set. */
export async function ruleSetIn({ rules }: InputOptions): Promise<RuleSet | undefined> {
  if (rules === undefined) return undefined;
  const [{ RuleSets }, { userPlaces }] = [
    await import('../../workbench/files/ruleSets.ts'),
    await import('../../workbench/preferences.ts'),
  ];
  return new RuleSets(userPlaces()).find(rules);
}

/** Reads the auction that a command's argument names, with any further bids and under any rule set. */
export async function readInput(file: string, options: InputOptions, signal?: AbortSignal): Promise<Reading> {
  const ruleSet = await ruleSetIn(options);
  const bytes = file === STANDARD_INPUT ? await standardInput(signal) : bytesOf(file);
  // Under a rule set the file need not state the supplies, and its goods take the set's spelling.
  const known = ruleSet && { goods: ruleSet.goods.map(({ name }) => name), bidders: [] };
  const first = await readAuction(bytes, inputName(file), options, {}, known);
  const whole = options.with ? await withFurtherFiles(first, options.with, options, ruleSet?.goods) : first;
  if (!ruleSet) return whole;
  const { withRuleSet } = await import('../../../shared/auction/ruleSet.ts');
  return { ...whole, auction: at(inputName(file), () => withRuleSet(whole.auction, ruleSet)) };
}
