import { integerProgramOf, programWarning, variableName } from './integerProgram.ts';
import type { Writer } from './writer.ts';

/** MPS minimises, and some solvers ignore the extension that says otherwise. */
const NEGATED = 'MPS minimises, so the objective is negated.';

/** Free MPS, with each field where the fixed format has it for as long as it fits. */
function card(kind: string, first: string, second = '', value: number | string = ''): string {
  return ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

const marker = (word: string): string => card('', 'MARKER', "'MARKER'", `${' '.repeat(15)}'${word}'`);

export const mpsWriter: Writer = {
  id: 'mps',
  name: 'MPS model',
  extensions: ['mps'],
  write(auction) {
    const { objective, inequalities, legend } = integerProgramOf(auction);
    const columns = objective.map((value, variable) => [card('', variableName(variable), 'value', -value)]);
    for (const { name, terms } of inequalities)
      for (const [variable, units] of terms)
        columns[variable].push(card('', variableName(variable), name, units));
    const lines = [
      ...[NEGATED, ...legend].map((line) => `* ${line}`),
      'NAME          AUCTION',
      'ROWS',
      card('N', 'value'),
      ...inequalities.map(({ name, isFloor }) => card(isFloor ? 'G' : 'L', name)),
      'COLUMNS',
      marker('INTORG'),
      ...columns.flat(),
      marker('INTEND'),
      'RHS',
      ...inequalities.map(({ name, limit }) => card('', 'RHS', name, limit)),
      'BOUNDS',
      ...objective.map((_, variable) => card('UP', 'BOUND', variableName(variable), 1)),
      'ENDATA\n',
    ];
    return { text: lines.join('\n'), warnings: [programWarning('MPS'), NEGATED] };
  },
};
