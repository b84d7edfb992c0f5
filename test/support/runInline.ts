import { checkAward } from '../../main/analysis/checkAward.ts';
import { unwatched } from '../../main/mechanisms/mechanism.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { NO_LIMITS } from '../../main/solver/solver.ts';
import { resolveParameters } from '../../shared/parameters.ts';

export { NO_LIMITS };

/** Runs a mechanism on this thread, and checks its award. */
export async function runInline(auction, id, given = {}, seed = 1, overrides = {}) {
  const mechanism = mechanismById(id);
  const context = { ...unwatched(seed, overrides.limits ?? NO_LIMITS), ...overrides };
  const { status, award } = await mechanism.run(auction, resolveParameters(mechanism, given), context);
  checkAward(auction, award, status);
  return award;
}
