import { decimalsFor } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import { curveText } from '../../../shared/mechanisms/monotone/curve.ts';
import type { AllocationCurve } from '../../../shared/mechanisms/monotone/curve.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { MECHANISM_SETTINGS } from '../../../shared/studies/fields.ts';
import type { Study } from '../../studies/study.ts';
import { allocationCurve } from './curve.ts';
import { monotone } from './monotone.ts';

export const curveStudy: Study<
  'curve',
  { readonly settings: RunSettings; readonly bid: string },
  AllocationCurve
> = {
  kind: 'curve',
  version: 1,
  title: 'Draw an allocation curve',
  about: 'auction',
  input: {
    settings: { ...MECHANISM_SETTINGS, mechanism: monotone.id },
    bid: { kind: 'bid', label: 'Bid', help: "A bidder's name, or the id of one bid.", usage: '<BIDDER>' },
  },
  command: {
    summary: 'say at which bids one bidder wins under monotone, before and after ironing',
    brief: true,
  },
  keeping: 'never',
  answer({ auction }, { settings, bid }, { deadline }) {
    const parameters = resolveParameters(monotone, settings.parameters);
    const curve = allocationCurve(auction, { ...settings, parameters }, bid, deadline);
    // A level of the grid can lie between the amounts that the bids' own decimals show.
    const decimals = decimalsFor(auction);
    const sentences = curveText(curve, amountFormat(decimals, decimals + 6));
    return Promise.resolve({
      title: `Allocation against bid for ${curve.bidder}`,
      data: curve,
      blocks: sentences.map((sentence) => say`${sentence}`),
    });
  },
};
