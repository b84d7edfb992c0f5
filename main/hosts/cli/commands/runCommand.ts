import { isRuleFile } from '../../../../shared/parameters/userRule.ts';
import { runAuction } from '../../../engine/runAuction.ts';
import { settingsOf } from '../../../engine/settings.ts';
import { partOf } from '../../../mechanisms/mechanisms.ts';
import { choiceOf, guaranteeLines, onlyVariant, readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell } from '../terminal.ts';

export function run(root: string, file: string, options: SolveOptions): Promise<void> {
  return withEngine(root, options, async (engine, project) => {
    const choice = await choiceOf(options);
    // A rule's file is loaded by a worker, which takes about as long to start as the auction takes to read.
    const loading = settingsOf(engine, choice);
    loading.catch(() => {});
    if (!isRuleFile(options.mechanism ?? '') || file === '-') await loading;
    const given = await readGiven(file, options, project);
    const settings = await (choice.mechanism === undefined
      ? settingsOf(engine, choice, given.auction)
      : loading);
    const variant = await onlyVariant(given.auction, options);
    guaranteeLines(variant.auction, settings).forEach(tell);
    const { outcome, json } = await watchRuns(options, (control) =>
      runAuction(engine, given, settings, { ...control, variant }),
    );
    if (options.json) printJson(json);
    else {
      const { outcomeText } = await import('../../../formats/text/outcomeText.ts');
      print(outcomeText(variant.auction, outcome, partOf(outcome)));
    }
  });
}
