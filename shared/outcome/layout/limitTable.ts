import { limitSentence } from '../../auction/constraints/limits/limitText.ts';
import { say } from '../../document/document.ts';
import { isOfTender } from '../tenderOutcome.ts';
import { tableOf } from './blocks.ts';
import type { OutcomeBlock, Showing } from './blocks.ts';

/** Which limits bind, and what each costs. */
export function limitTable({ auction, outcome, medium }: Showing): OutcomeBlock[] {
  const { limits = [], costOfLimits = 0, welfare, objective } = outcome;
  if (limits.length === 0) return [];
  const stated = auction.rules?.limits ?? [];
  const all = { name: 'All together', binds: costOfLimits > 0, cost: costOfLimits };
  const rows = [...limits, ...(limits.length > 1 ? [all] : [])].map((cost, index) => ({
    ...cost,
    limit: stated.at(index),
  }));
  const table = tableOf(
    'What the limits cost',
    rows,
    [
      ['Limit', ({ name }) => name],
      medium !== 'terminal' && ['Rule', ({ limit }) => (limit ? limitSentence(limit) : '')],
      ['Binds', ({ binds }) => (binds ? 'Yes' : 'No')],
    ],
    [[isOfTender(outcome) ? 'Cost' : 'Cost in welfare', ({ cost }) => cost]],
  );
  const net = welfare === objective ? '' : ', net of reserves,';
  const gain = isOfTender(outcome) ? 'the award would be cheaper' : `welfare${net} would be higher`;
  const note = `A limit binds if ${gain} with that limit alone lifted. Its cost is the difference.`;
  return medium === 'screen' ? [{ ...table, subject: 'limits', note }] : [table, say`${note}`];
}
