import { ascending, fillGreedily, fits, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import { byOpposition, packingFrom, packingIn, partOf, valuesIn } from '../parts.ts';
import { bestFound, throwIfStopped } from '../solver.ts';
import type { Deadline, Solve, Solver } from '../solver.ts';
import { withStatus } from '../withStatus.ts';
import { solveLinear } from './linearSearch.ts';

/** HiGHS is given only the columns that are worth something and compete with others. */
function packByHighs(deadline: Deadline): Solve {
  return withStatus(async (model, values, { start = [], onIncumbent, onBound, enough, onSearch }) => {
    throwIfStopped(deadline);
    const open = [...values.keys()].filter(
      (column) => values[column] > 0 && fits(model, column, model.capacities),
    );
    const { unopposed, opposed } = byOpposition(model, open);
    if (opposed.length === 0) return { packing: unopposed };
    onSearch?.('highs');
    const part = partOf(model, opposed);
    const partValues = valuesIn(part, values);
    const whole = (packing: Packing): Packing => ascending([...unopposed, ...packingFrom(part, packing)]);
    const certain = valueOf(unopposed, values);
    const solution = await solveLinear(
      { packingRows: part.model, rows: [], helpers: [] },
      partValues,
      deadline,
      {
        onIncumbent: (packing) => onIncumbent?.(whole(packing)),
        onBound: (bound) => onBound?.(certain + bound),
        enough,
      },
      [packingIn(part, new Set(start)), []].map((packing) => fillGreedily(part.model, partValues, packing)),
    );
    return { packing: whole(bestFound(solution) ?? []) };
  });
}

export const highsSolver: Solver = { id: 'highs', name: 'HiGHS', within: packByHighs };
