// Where the goods went.
import { packageText } from '../../auction/packageText.ts';
import { say } from '../../document/document.ts';
import { counted, listed } from '../../text/wording.ts';
import { allocationTables } from '../allocationTable.ts';
import { unsoldGoods } from '../outcome.ts';
import type { OutcomeBlock, Showing } from './blocks.ts';

const MOST_UNSOLD_ON_SCREEN = 30;

export function allocation({ auction, outcome }: Pick<Showing, 'auction' | 'outcome'>): OutcomeBlock[] {
  const tables = allocationTables(auction.goods, outcome.winners);
  return tables.length > 0 ? [{ kind: 'allocation', tables }] : [];
}

export function unsold(showing: Showing): OutcomeBlock[] {
  const { auction, outcome, medium } = showing;
  const left = unsoldGoods(auction, outcome.winners);
  if (medium === 'print' || medium === 'sheet')
    return left.length > 0 ? [say`Unsold: ${packageText(left)}.`] : [];
  // A large award's table has a column for what is unsold.
  if (allocation(showing).length > 0) return [];
  const opening = `${counted(left.length, 'good')} left unsold`;
  if (medium === 'terminal') return left.length > 0 ? [say`${opening}: ${packageText(left)}`] : [];
  const names = listed(
    left.map((item) => packageText([item])),
    ', ',
    MOST_UNSOLD_ON_SCREEN,
  );
  return [{ kind: 'goods', unsold: left.length > 0 ? `${opening}: ${names}.` : 'Everything is sold.' }];
}
