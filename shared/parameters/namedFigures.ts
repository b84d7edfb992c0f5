import { checkAmount, cleanName } from '../auction/validateAuction.ts';
import { at, InputError } from '../input/errors.ts';
import type { ParameterValues } from '../outcome/outcome.ts';
import { quote } from '../text/wording.ts';

/** Reads a parameter such as "Alpha: 8, Beta: 4". `what` says what the names are, such as "bidder". */
export function namedFigures(
  text: string,
  known: readonly { readonly name: string }[],
  what: string,
): Map<string, number> {
  const names = new Set(known.map(({ name }) => name));
  const entry = /\s*(.+?)\s*[:=]\s*(-?\d*\.?\d+(?:e[-+]?\d+)?)\s*(?:[,;]|$)/isy;
  const figures = new Map<string, number>();
  for (let read = 0; read < text.trimEnd().length; read = entry.lastIndex) {
    const [, written, figure] = entry.exec(text) ?? [];
    if (!written)
      throw new InputError(`${quote(text.slice(read).trim())} is not a name, a colon and a number`);
    const name = cleanName(written);
    if (!names.has(name)) throw new InputError(`unknown ${what} ${quote(name)}`);
    if (figures.has(name)) throw new InputError(`${quote(name)} appears twice`);
    figures.set(name, Number(figure));
  }
  return figures;
}

/** The amounts that one of the `parameters` gives by name. None is negative. */
export function namedAmounts(
  parameters: ParameterValues,
  key: string,
  known: readonly { readonly name: string }[],
  what: string,
): Map<string, number> {
  return at(key, () => {
    const amounts = namedFigures(String(parameters[key] ?? ''), known, what);
    for (const [name, amount] of amounts) checkAmount(amount, `figure for ${quote(name)}`);
    return amounts;
  });
}
