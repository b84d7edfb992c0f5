// These routes reply with a study's data, where `studies.ask` replies with its document.
import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { rhoStudy } from '../../mechanisms/anytime/rhoStudy.ts';
import { curveStudy } from '../../mechanisms/monotone/curveStudy.ts';
import type { Study } from '../../studies/study.ts';
import { resolve } from '../project/subjects.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function inquiryHandlers(workbench: Workbench): Handlers<'inquiries'> {
  async function dataOf<Input extends object, Data extends object>(
    { kind }: Study<string, Input, Data>,
    input: Required<Input>,
    { ticket, auction }: { ticket: string; auction: Auction },
  ): Promise<Data> {
    const { data } = await workbench.project.studies.track(ticket, { auction, runs: [] }, { kind, ...input });
    return data as Data;
  }
  return {
    'inquiries.curve'({ ticket, runId, bid }) {
      const { runs } = workbench.project.store;
      const { mechanism, parameters, seed } = runs.get(runId);
      if (mechanism !== curveStudy.input.settings.mechanism)
        throw new InputError(`Run ${runId} is not a monotone search.`);
      const settings = { mechanism, parameters, seed };
      return dataOf(curveStudy, { settings, bid }, { ticket, auction: runs.snapshotOf(runId) });
    },
    'inquiries.rho'({ ticket, auctionId, seed }) {
      const { auction } = resolve(workbench.project.store, auctionId);
      return dataOf(rhoStudy, { seed }, { ticket, auction });
    },
    'inquiries.progress': ({ ticket }) => workbench.project.studies.progressOf(ticket),
    'inquiries.cancel'({ ticket }) {
      workbench.project.studies.withdraw(ticket);
      return null;
    },
  };
}
