import type { Term } from '../../../shared/auction/constraints/rows.ts';
import { integerProgramOf, programWarning, variableName } from './integerProgram.ts';
import type { Writer } from './writer.ts';

/** The format limits a line's length. */
const WORDS_A_LINE = 6;

function wrapped(words: readonly string[]): string {
  return words
    .map((word, index) => (index > 0 && index % WORDS_A_LINE === 0 ? `\n   ${word}` : ` ${word}`))
    .join('');
}

function sumText(terms: readonly Term[]): string {
  return wrapped(
    terms.map(([variable, coefficient], index) => {
      const plus = index > 0 ? '+ ' : '';
      const sign = coefficient < 0 ? '- ' : plus;
      return `${sign}${coefficient === 1 ? '' : `${Math.abs(coefficient)} `}${variableName(variable)}`;
    }),
  );
}

/** CPLEX's LP format. */
export const lpWriter: Writer = {
  id: 'lp',
  name: 'LP model',
  extensions: ['lp'],
  write(auction) {
    const { objective, inequalities, legend } = integerProgramOf(auction);
    const lines = [
      ...legend.map((line) => `\\ ${line}`),
      'Maximize',
      ` value:${sumText([...objective.entries()])}`,
      'Subject To',
      ...inequalities.map(
        ({ name, terms, limit, isFloor }) => ` ${name}:${sumText(terms)} ${isFloor ? '>=' : '<='} ${limit}`,
      ),
      'Binaries',
      wrapped(objective.map((_, variable) => variableName(variable))),
      'End\n',
    ];
    return { text: lines.join('\n'), warnings: [programWarning('LP')] };
  },
};
