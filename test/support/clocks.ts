import { clockResultOf } from '../../main/bidding/clock/clockResult.ts';
import { simulate } from '../../main/bidding/clock/simulate.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { splitParameters } from '../../shared/clock/designs.ts';

/** A whole auction in rounds, on this thread. */
export async function clockOn(world, design, given = {}, { seed = 1, mechanism = 'pay-as-bid' } = {}) {
  const tools = toolsHere();
  const { design: parameters } = splitParameters(design, given, mechanismById(mechanism));
  const simulated = await simulate({ world, design, parameters, seed }, tools.deadline, () => {});
  const { outcome, status } = await tools.run(simulated.sealed, { mechanism, parameters: {}, seed });
  return { ...clockResultOf(simulated, outcome, status), sealed: simulated.sealed, outcome };
}
