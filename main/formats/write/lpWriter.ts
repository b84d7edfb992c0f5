import { integerProgramOf, programWarning, variableName } from './integerProgram.ts';
import type { Term } from './integerProgram.ts';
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
      const sign = coefficient < 0 ? '- ' : index > 0 ? '+ ' : '';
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
    const { objective, constraints, legend } = integerProgramOf(auction);
    const lines = [
      ...legend.map((line) => `\\ ${line}`),
      'Maximize',
      ` value:${sumText([...objective.entries()])}`,
      'Subject To',
      ...constraints.map(({ name, terms, limit }) => ` ${name}:${sumText(terms)} <= ${limit}`),
      'Binaries',
      wrapped(objective.map((_, variable) => variableName(variable))),
      'End\n',
    ];
    return { text: lines.join('\n'), warnings: [programWarning('LP')] };
  },
};
