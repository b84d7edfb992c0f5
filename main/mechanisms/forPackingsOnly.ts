import { ensurePacking } from '../market/packingRows.ts';
import type { Mechanism } from './mechanism.ts';

const NO_TIE_BREAKS =
  "The auction's tie-breaks choose among optimal allocations, so this approximate mechanism has no use for them.";

/** Makes an approximate mechanism refuse, by name, any rule that it would otherwise ignore. */
export function forPackingsOnly(mechanism: Mechanism): Mechanism {
  const who = `The mechanism ${mechanism.id}`;
  return {
    ...mechanism,
    guarantees(auction, parameters) {
      ensurePacking(auction, who);
      return mechanism.guarantees(auction, parameters);
    },
    async run(auction, parameters, context) {
      ensurePacking(auction, who);
      const { status, outcome } = await mechanism.run(auction, parameters, context);
      if (!auction.rules.tieBreaks?.length) return { status, outcome };
      return { status, outcome: { ...outcome, warnings: [...outcome.warnings, NO_TIE_BREAKS] } };
    },
  };
}
