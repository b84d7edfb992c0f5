import { checkAward } from '../../main/analysis/checkAward.ts';
import { Ledger } from '../../main/mechanisms/ledger.ts';
import { spreadHere } from '../../main/mechanisms/mechanism.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { resolveParameters } from '../../shared/parameters.ts';

export const NO_LIMITS = { stopReason: () => undefined, secondsLeft: () => Infinity };

/** Runs a mechanism on this thread, and checks its award. */
export async function runInline(auction, id, given = {}, seed = 1, overrides = {}) {
  const mechanism = mechanismById(id);
  const context = {
    seed,
    limits: NO_LIMITS,
    ledger: new Ledger(),
    progress() {},
    checkpoint() {},
    spread: spreadHere(overrides.limits ?? NO_LIMITS),
    ...overrides,
  };
  const { status, award } = await mechanism.run(auction, resolveParameters(mechanism, given), context);
  checkAward(auction, award, status);
  return award;
}
