import { headingOf } from '../../../shared/parameters/parameters.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';
import { print, printJson, tell } from './terminal.ts';
import { onlyVariant, resultJson, settingsOf, withWorkspace } from './workspace.ts';
import type { RunOptions } from './workspace.ts';

export function run(root: string, file: string, options: RunOptions): Promise<void> {
  const settings = settingsOf(options);
  const mechanism = mechanismById(settings.mechanism);
  return withWorkspace(root, file, options, async (workspace) => {
    const variant = onlyVariant(workspace);
    const guarantees =
      mechanism.family === 'exact' ? [] : mechanism.guarantees(variant.auction, settings.parameters);
    for (const guarantee of guarantees) tell(`${headingOf(guarantee)}. ${guarantee.reason}`);
    const { outcome } = await workspace.runOne(variant, settings);
    if (options.json) printJson(resultJson(outcome, workspace.warnings));
    else print((await import('./outcomeText.ts')).outcomeText(variant.auction, outcome));
  });
}
