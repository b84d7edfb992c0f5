import { describeMechanism, rangeOf } from '../../../../shared/parameters/parameters.ts';
import type { Description, Parameter } from '../../../../shared/parameters/parameters.ts';
import { mechanismFor, MECHANISMS } from '../../../mechanisms/mechanisms.ts';
import { loadRuleFiles } from '../ruleFiles.ts';
import { print, printJson } from '../terminal.ts';

function parameterText(parameter: Parameter): string {
  const fallback = parameter.default === null ? '' : ` (default ${parameter.default})`;
  const { onlyWith } = parameter;
  const only = onlyWith ? ` For ${onlyWith.key}=${onlyWith.values.join(' or ')}.` : '';
  const help = parameter.help + only;
  return `  ${parameter.key}: ${rangeOf(parameter)}${fallback}${help && `\n    ${help}`}`;
}

export function descriptionsText(descriptions: readonly Description[]): string {
  return descriptions
    .map(({ id, summary, parameters }) => [`${id}: ${summary}`, ...parameters.map(parameterText)].join('\n'))
    .join('\n\n');
}

export async function listMechanisms(
  root: string,
  options: { json?: boolean; mechanism?: string[] },
): Promise<void> {
  const rules = await loadRuleFiles(root, options.mechanism);
  const mechanisms = [...MECHANISMS, ...rules.map((rule) => mechanismFor({ mechanism: rule.id, rule }))];
  if (options.json) printJson(mechanisms.map(describeMechanism));
  else print(descriptionsText(mechanisms));
}
