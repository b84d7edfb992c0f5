import { InputError } from '../../shared/errors.ts';
import { resolveParameters } from '../../shared/parameters.ts';
import { consensus } from '../mechanisms/anytime/consensus.ts';
import { rhoEstimate } from '../mechanisms/anytime/estimateRho.ts';
import { allocationCurve } from '../mechanisms/monotone/curve.ts';
import { monotone } from '../mechanisms/monotone/monotone.ts';
import type { Desk, Handlers } from './desk.ts';

export function inquiryHandlers(desk: Desk): Handlers<'inquiries'> {
  return {
    'inquiries.curve'({ ticket, runId, bid }) {
      const { runs } = desk.project.store;
      const { mechanism, parameters, seed } = runs.get(runId);
      if (mechanism !== monotone.id) throw new InputError(`Run ${runId} is not a monotone search.`);
      const request = {
        mechanism,
        parameters: resolveParameters(monotone, parameters),
        seed,
        auction: runs.snapshotOf(runId),
      };
      return desk.project.ask(ticket, allocationCurve, request, bid);
    },
    'inquiries.rho'({ ticket, auctionId, seed }) {
      const { auction } = desk.project.store.auctions.get(auctionId);
      return desk.project.ask(
        ticket,
        rhoEstimate,
        { mechanism: consensus.id, parameters: {}, seed, auction },
        null,
      );
    },
    'inquiries.cancel'({ ticket }) {
      desk.project.withdraw(ticket);
      return null;
    },
  };
}
