import { headingOf } from '../../../../shared/parameters/parameters.ts';
import { runAuction } from '../../../engine/runAuction.ts';
import { settingsOf } from '../../../engine/settings.ts';
import { mechanismById } from '../../../mechanisms/mechanisms.ts';
import { choiceOf, onlyVariant, readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell } from '../terminal.ts';

export function run(root: string, file: string, options: SolveOptions): Promise<void> {
  return withEngine(root, options, async (engine, project) => {
    const settings = settingsOf(choiceOf(options));
    const given = await readGiven(file, options, project);
    const variant = await onlyVariant(given.auction, options);
    const mechanism = mechanismById(settings.mechanism);
    const guarantees =
      mechanism.family === 'exact' ? [] : mechanism.guarantees(variant.auction, settings.parameters);
    for (const guarantee of guarantees) tell(`${headingOf(guarantee)}. ${guarantee.reason}`);
    const { outcome, json } = await watchRuns(options, (control) =>
      runAuction(engine, given, settings, { ...control, variant }),
    );
    if (options.json) printJson(json);
    else print((await import('../outcomeText.ts')).outcomeText(variant.auction, outcome));
  });
}
