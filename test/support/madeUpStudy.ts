// A study as a developer would add it: this module, and one line in the list of studies.
import { say } from '../../shared/document/document.ts';

export const madeUpStudy = {
  kind: 'big-payers',
  version: Number(process.env.MADE_UP_VERSION ?? 1),
  title: 'Big payers',
  about: 'run',
  input: {
    least: { kind: 'number', label: 'Least', help: 'The least payment.', min: 0, max: 1e9, default: 0 },
  },
  command: { summary: 'list the winners who pay much' },
  form: { label: 'Who pays much?' },
  answer({ runs: [{ outcome }] }, { least }) {
    const payers = outcome.winners.filter(({ payment }) => payment >= least).map(({ bidder }) => bidder);
    return {
      title: 'Big payers',
      data: { payers },
      blocks: [say`${payers.join(' and ')} paid ${least} or more.`],
    };
  },
};
