// An answer opens with a line that gives the settings it was worked out with.
import { say } from '../../shared/document/document.ts';
import type { Document } from '../../shared/document/document.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { settingsText } from '../../shared/parameters/settingsText.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { mechanismFor } from '../mechanisms/mechanisms.ts';
import type { DescribeSettings, Study } from './study.ts';

const LABEL = 'Settings: ';

function without({ parameters, ...settings }: RunSettings, omitted?: string): RunSettings {
  const kept = Object.entries(parameters).filter(([key]) => key !== omitted);
  return { ...settings, parameters: Object.fromEntries(kept) };
}

/** For a stored answer, whose defaults may not have been those of this version. */
export const settingsAsGiven: DescribeSettings = (settings, omitted) =>
  `${settings.mechanism} with ${settingsText(without(settings, omitted))}`;

/** Adds the defaults that the question left out, unless they are of rare parameters. */
export const settingsInFull: DescribeSettings = (settings, omitted) => {
  const mechanism = mechanismFor(settings);
  const full = { ...settings, parameters: resolveParameters(mechanism, settings.parameters) };
  return `${settings.mechanism} with ${settingsText(without(full, omitted), mechanism.parameters)}`;
};

/** Leaves a document that has the line as it is. Answers that early releases stored do not have it. */
export function withSettingsLine(
  document: Document,
  study: Study,
  input: object,
  describe: DescribeSettings,
): Document {
  const first = document.blocks.at(0);
  if (!study.inputText || (first?.kind === 'text' && first.parts[0] === LABEL)) return document;
  return { ...document, blocks: [say`${LABEL}${study.inputText(input, describe)}.`, ...document.blocks] };
}
