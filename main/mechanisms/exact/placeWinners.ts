import { bandOf, optionKey } from '../../../shared/auction/assignment/bands.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { winnersIn } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { bestPlan } from '../../solver/bandPlan.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { BandLayout } from '../../solver/packingModel.ts';
import { ensureSolvable, solveWith } from '../../solver/solvers.ts';
import type { RunContext } from '../mechanism.ts';
import type { Allocated } from './allocate.ts';
import { tieBreakOf } from './drawAmongTies.ts';

/** The best plan for an assignment stage of one band. Every winner has a column in it, even one worth nothing. */
export function placeWinners(market: Market, parameters: ParameterValues, context: RunContext): Allocated {
  const { model, values } = market;
  const band = model.band as BandLayout;
  ensureSolvable(parameters, () => model);
  context.meter.enter('allocation');
  context.meter.noteSearch('band');
  const draws = Float64Array.from(band.places, ({ winner, first }) =>
    tieBreakOf(`${winner}@${first}`, context.seed),
  );
  const { columns: drawn, tied } = bestPlan(band, values, context.deadline, draws);
  const proposed = [...values.keys()].filter((column) =>
    context.proposed?.has(optionKey({ ...market.bids[column], band: bandOf(market.bids[column]) })),
  );
  const allocation =
    proposed.length === drawn.length && valueOf(proposed, values) === valueOf(drawn, values)
      ? proposed
      : drawn;
  return {
    market: { ...market, tied },
    parameters,
    solve: solveWith(parameters, context.deadline),
    allocation,
    winners: winnersIn(market, allocation),
    announce: (phase, fraction) => context.progress({ phase, fraction }),
  };
}
