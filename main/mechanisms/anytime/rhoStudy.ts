import { say } from '../../../shared/document/document.ts';
import type { TableBlock } from '../../../shared/document/document.ts';
import {
  INFLUENCE_COLUMNS,
  INFLUENCE_ROWS,
  influenceText,
  rhoAdvice,
} from '../../../shared/mechanisms/consensus/influence.ts';
import type { RhoEstimate } from '../../../shared/mechanisms/consensus/influence.ts';
import { SEED } from '../../../shared/parameters/commonParameters.ts';
import type { Study } from '../../studies/study.ts';
import { estimateRho } from './estimateRho.ts';

function influenceTable(estimate: RhoEstimate): TableBlock {
  return {
    kind: 'table',
    title: 'Influence of one bidder',
    head: [
      `Influence in ${estimate.partitions} random partitions`,
      ...INFLUENCE_COLUMNS.map(([, title]) => title),
    ],
    rows: INFLUENCE_ROWS.map(([who, title]) => [
      title,
      ...INFLUENCE_COLUMNS.map(([figure]) => influenceText(estimate[who][figure])),
    ]),
    textColumns: 1,
  };
}

export const rhoStudy: Study<'estimate-rho', { readonly seed?: number }, RhoEstimate> = {
  kind: 'estimate-rho',
  version: 1,
  title: 'Estimate ρ',
  about: 'auction',
  input: { seed: SEED },
  command: {
    summary: "estimate consensus's ρ: how far one bidder can move the value of a partition",
    brief: true,
  },
  keeping: 'never',
  answer({ auction }, { seed }, { deadline }) {
    const estimate = estimateRho(auction, seed, deadline);
    const blocks = [influenceTable(estimate), say`${rhoAdvice(estimate)}`];
    return Promise.resolve({ title: 'An estimate of ρ', data: estimate, blocks });
  },
};
