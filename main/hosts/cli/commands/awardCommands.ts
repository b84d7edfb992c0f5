import { optionsByWinner } from '../../../../shared/auction/assignment/bands.ts';
import { stageFromRun } from '../../../../shared/auction/assignment/stageFromRun.ts';
import { emptyAuction } from '../../../../shared/auction/auction.ts';
import type { Auction, UnsoldPlace } from '../../../../shared/auction/auction.ts';
import { constraintsIn, constraintText } from '../../../../shared/auction/constraints/constraints.ts';
import { ruleSetOf } from '../../../../shared/auction/ruleSet.ts';
import { cleanName } from '../../../../shared/auction/validateAuction.ts';
import { at, InputError } from '../../../../shared/input/errors.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { quote } from '../../../../shared/text/wording.ts';
import { runAuction } from '../../../engine/runAuction.ts';
import { settingsOf } from '../../../engine/settings.ts';
import { ruleSetText } from '../../../formats/ruleSetJson.ts';
import { wrapped } from '../../../formats/text/documentText.ts';
import { tableText } from '../../../formats/text/tableText.ts';
import { writerFor } from '../../../formats/write/writers.ts';
import { DEFAULT_MECHANISM } from '../../../mechanisms/mechanisms.ts';
import { writeAuctionFile } from '../../../workbench/files/auctionFiles.ts';
import { checkedPayment, RuleSets } from '../../../workbench/files/ruleSets.ts';
import { writeOutput } from '../../../workbench/files/writeOutput.ts';
import { userPlaces } from '../../../workbench/preferences.ts';
import { readInput } from '../readInput.ts';
import type { InputOptions } from '../readInput.ts';
import { choiceOf, onlyVariant, readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell, warn } from '../terminal.ts';

export interface AssignOptions extends SolveOptions {
  readonly band?: readonly string[];
  readonly join?: readonly string[];
  readonly unsold: UnsoldPlace;
  readonly output: string;
}

function showOptions(stage: Auction, json = false): void {
  const options = optionsByWinner(stage);
  if (json) return printJson({ options });
  const rows = options.map(({ band, bidder, lots, starts }) => [
    printable(band),
    printable(bidder),
    String(lots),
    wrapped(starts.join(', '), 60),
  ]);
  print(tableText([['Band', 'Winner', 'Lots', 'Its options start at'], ...rows], 4));
}

export function assign(root: string, file: string, options: AssignOptions): Promise<void> {
  const { band, join, unsold, output } = options;
  const writer = writerFor(output);
  // A format that cannot hold a stage is refused before anything is solved.
  at(output, () => writer.write({ ...emptyAuction(output), kind: 'assignment' }));
  return withEngine(root, options, async (engine, project) => {
    const settings = await settingsOf(engine, await choiceOf(options));
    const given = await readGiven(file, options, project);
    const variant = await onlyVariant(given.auction, options);
    const { outcome } = await watchRuns(options, (control) =>
      runAuction(engine, given, settings, { ...control, variant }),
    );
    const stage = stageFromRun(variant.auction, outcome, {
      goods: band?.map(cleanName),
      join: join?.map(cleanName),
      unsold,
    });
    warn(await writeAuctionFile(output, stage));
    showOptions(stage, options.json);
  });
}

export async function listOptions(file: string, options: InputOptions & { json?: boolean }): Promise<void> {
  const { auction, warnings } = await readInput(file, options);
  warn(warnings);
  showOptions(auction, options.json);
}

export async function saveRules(
  file: string,
  name: string,
  options: SolveOptions & { output?: string; replace?: boolean },
): Promise<void> {
  const { mechanism = DEFAULT_MECHANISM, parameters = {} } = await choiceOf(options);
  const payment = checkedPayment({ mechanism: mechanism as string, parameters });
  const { auction, warnings } = await readInput(file, options);
  warn(warnings);
  const ruleSet = ruleSetOf(auction, name, payment);
  if (options.output !== undefined) return writeOutput(options.output, ruleSetText(ruleSet));
  if (/\.json$/i.test(name))
    throw new InputError(`${quote(name)} would be the rule set's name; to write a file, use -o`);
  const saved = new RuleSets(userPlaces());
  if (!options.replace && saved.has(name))
    throw new InputError(`there is already a rule set called ${quote(name)}; use --replace to replace it`);
  saved.save(ruleSet, { replace: true });
  tell(`Saved the rule set ${quote(ruleSet.name)}.`);
}

export function listRuleSets({ json }: { json?: boolean }): void {
  const ruleSets = new RuleSets(userPlaces()).list().map(({ name, goods, rules, mechanism, parameters }) => ({
    name,
    goods: goods.length,
    rules: constraintsIn(rules).map(constraintText),
    mechanism,
    parameters,
  }));
  if (json) return printJson(ruleSets);
  const rows = ruleSets.map(({ name, goods, rules, mechanism }) => [
    printable(name),
    mechanism,
    String(goods),
    String(rules.length),
  ]);
  print(
    rows.length > 0
      ? tableText([['Rule set', 'Mechanism', 'Goods', 'Caps and limits'], ...rows], 2)
      : 'No rule set is saved. "bidbench save-rules" saves one.',
  );
}
