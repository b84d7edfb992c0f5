import { InputError } from '../../shared/input/errors.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { consensus } from '../mechanisms/anytime/consensus.ts';
import { rhoEstimate } from '../mechanisms/anytime/estimateRho.ts';
import { allocationCurve } from '../mechanisms/monotone/curve.ts';
import { monotone } from '../mechanisms/monotone/monotone.ts';
import type { Desk, Handlers } from './desk.ts';
import { resolve } from './subjects.ts';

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
      return desk.project.studies.track(ticket, (jobs) => jobs.ask(allocationCurve, request, bid));
    },
    'inquiries.rho'({ ticket, auctionId, seed }) {
      const { auction } = resolve(desk.project.store, auctionId);
      const request = { mechanism: consensus.id, parameters: {}, seed, auction };
      return desk.project.studies.track(ticket, (jobs) => jobs.ask(rhoEstimate, request, null));
    },
    'inquiries.progress': ({ ticket }) => desk.project.studies.progressOf(ticket),
    'inquiries.cancel'({ ticket }) {
      desk.project.studies.withdraw(ticket);
      return null;
    },
  };
}
