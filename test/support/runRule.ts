import { customMechanism } from '../../main/mechanisms/custom/customMechanism.ts';
import { EffortMeter } from '../../main/mechanisms/effortMeter.ts';
import { spreadHere } from '../../main/mechanisms/mechanism.ts';
import { NO_DEADLINE } from '../../main/solver/solver.ts';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { declaredParameters } from '../../shared/parameters/declaredParameters.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';

/** Runs a user's rule, or only its `pay`, on this thread, and gives its checked outcome. */
export async function runRule(auction, rule, parameters = {}, hooks = {}) {
  const given = typeof rule === 'function' ? { id: 'mine', name: 'Mine', pay: rule } : rule;
  const declared = { ...given, parameters: declaredParameters(given.parameters ?? []) };
  const mechanism = customMechanism(declared, 'mine.js');
  const deadline = hooks.deadline ?? NO_DEADLINE;
  const context = {
    seed: 1,
    deadline,
    meter: new EffortMeter(),
    spread: spreadHere(deadline),
    progress() {},
    checkpoint() {},
    ...hooks,
  };
  const { status, outcome } = await mechanism.run(auction, resolveParameters(mechanism, parameters), context);
  checkOutcome(auction, outcome, status);
  return outcome;
}

/** Gives what `ask` learns from the market of a rule. */
export async function askMarket(auction, ask) {
  let answer;
  await runRule(auction, async (market) => {
    answer = await ask(market);
    return market.winners.map(({ value }) => value);
  });
  return answer;
}
