import { Option } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import type { ParameterValues } from '../../../shared/outcome.ts';
import { parseParameter } from '../../../shared/parameters.ts';
import type { NumberParameter } from '../../../shared/parameters.ts';
import { quote } from '../../../shared/wording.ts';

/** `--KEY N`, checked against the parameter's range. */
export function numberOption(parameter: NumberParameter, help: string, placeholder = 'N'): Option {
  const key = `--${parameter.key}`;
  return new Option(`${key} <${placeholder}>`, help).argParser((text) =>
    parseParameter({ ...parameter, key }, text),
  );
}

export function setOption(whose: string): Option {
  return new Option('--set <KEY=VALUE>', `set a parameter of the ${whose}; may be repeated`).argParser(
    (text, earlier?: ParameterValues): ParameterValues => {
      const equals = text.indexOf('=');
      if (equals < 1) throw new InputError(`--set takes KEY=VALUE, not ${quote(text)}`);
      return { ...earlier, [text.slice(0, equals).trim()]: text.slice(equals + 1).trim() };
    },
  );
}
