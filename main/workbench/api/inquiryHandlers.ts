import { InputError } from '../../../shared/input/errors.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import { rhoEstimate } from '../../mechanisms/anytime/estimateRho.ts';
import { allocationCurve } from '../../mechanisms/monotone/curve.ts';
import { monotone } from '../../mechanisms/monotone/monotone.ts';
import { resolve } from '../project/subjects.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function inquiryHandlers(workbench: Workbench): Handlers<'inquiries'> {
  return {
    'inquiries.curve'({ ticket, runId, bid }) {
      const { store, studies, engine } = workbench.project;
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
      const { store, studies, engine } = workbench.project;
      const { auction } = resolve(store, auctionId);
      const request = { parameters: {}, seed, auction };
      return studies.track(ticket, (control) => engine.perform(rhoEstimate, request, null, control));
    },
    'inquiries.progress': ({ ticket }) => workbench.project.studies.progressOf(ticket),
    'inquiries.cancel'({ ticket }) {
      workbench.project.studies.withdraw(ticket);
      return null;
    },
  };
}
