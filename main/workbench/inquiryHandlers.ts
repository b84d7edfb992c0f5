import { InputError } from '../../shared/input/errors.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { rhoEstimate } from '../mechanisms/anytime/estimateRho.ts';
import { allocationCurve } from '../mechanisms/monotone/curve.ts';
import { monotone } from '../mechanisms/monotone/monotone.ts';
import type { Desk, Handlers } from './desk.ts';
import { resolve } from './subjects.ts';

export function inquiryHandlers(desk: Desk): Handlers<'inquiries'> {
  return {
    'inquiries.curve'({ ticket, runId, bid }) {
      const { store, studies, engine } = desk.project;
      const { runs } = store;
      const { mechanism, parameters, seed } = runs.get(runId);
      if (mechanism !== monotone.id) throw new InputError(`Run ${runId} is not a monotone search.`);
      const request = {
        parameters: resolveParameters(monotone, parameters),
        seed,
        auction: runs.snapshotOf(runId),
      };
      return studies.track(ticket, (control) => engine.perform(allocationCurve, request, bid, control));
    },
    'inquiries.rho'({ ticket, auctionId, seed }) {
      const { store, studies, engine } = desk.project;
      const { auction } = resolve(store, auctionId);
      const request = { parameters: {}, seed, auction };
      return studies.track(ticket, (control) => engine.perform(rhoEstimate, request, null, control));
    },
    'inquiries.progress': ({ ticket }) => desk.project.studies.progressOf(ticket),
    'inquiries.cancel'({ ticket }) {
      desk.project.studies.withdraw(ticket);
      return null;
    },
  };
}
