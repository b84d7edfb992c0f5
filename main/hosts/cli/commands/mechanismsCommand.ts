import { describeMechanism, rangeOf } from '../../../../shared/parameters/parameters.ts';
import type { Description, Parameter } from '../../../../shared/parameters/parameters.ts';
import { MECHANISMS } from '../../../mechanisms/mechanisms.ts';
import { print, printJson } from '../terminal.ts';

function parameterText(parameter: Parameter): string {
  const fallback = parameter.default === null ? '' : ` (default ${parameter.default})`;
  const { onlyWith } = parameter;
  const only = onlyWith ? ` For ${onlyWith.key}=${onlyWith.values.join(' or ')}.` : '';
  return `  ${parameter.key}: ${rangeOf(parameter)}${fallback}\n    ${parameter.help}${only}`;
}

export function descriptionsText(descriptions: readonly Description[]): string {
  return descriptions
    .map(({ id, summary, parameters }) => [`${id}: ${summary}`, ...parameters.map(parameterText)].join('\n'))
    .join('\n\n');
}

export function listMechanisms(options: { json?: boolean }): void {
  if (options.json) printJson(MECHANISMS.map(describeMechanism));
  else print(descriptionsText(MECHANISMS));
}
