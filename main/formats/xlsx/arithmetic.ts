import { columnOf } from './references.ts';

/** This also bounds how deep brackets can nest. */
const LONGEST_FORMULA = 100;
const TOKEN = /\$?[A-Z]{1,3}\$?\d+|[\d.]+|\S/g;

/** The value of a formula made of numbers, cells, brackets and + - * /. It is NaN for any other formula. */
export function arithmeticValue(formula: string, numberAt: (line: number, column: number) => number): number {
  if (formula.length > LONGEST_FORMULA) return NaN;
  const tokens: string[] = formula.match(TOKEN) ?? [];
  const takes = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const factor = (): number => {
    if (takes('-')) return -factor();
    if (takes('(')) {
      const inside = sum();
      return takes(')') ? inside : NaN;
    }
    const token = tokens.shift()?.replaceAll('$', '');
    const line = /^[A-Z]+(\d+)$/.exec(token ?? '')?.[1];
    return token && line ? numberAt(Number(line), columnOf(token)) : Number(token);
  };
  const product = (): number => {
    let value = factor();
    while (tokens[0] === '*' || tokens[0] === '/')
      value = tokens.shift() === '*' ? value * factor() : value / factor();
    return value;
  };
  const sum = (): number => {
    let value = product();
    while (tokens[0] === '+' || tokens[0] === '-') value += tokens.shift() === '+' ? product() : -product();
    return value;
  };
  const value = sum();
  return tokens.length === 0 ? value : NaN;
}
