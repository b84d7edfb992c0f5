// Writes a planned paste into the auction, whole or not at all, and says what it did.
import type { Good } from '../../../shared/auction/auction.ts';
import { counted, listed, quote } from '../../../shared/text/wording.ts';
import { confirm } from '../../app/dialogs.tsx';
import { goodsCalled } from '../namedSheets.ts';
import { CellError } from '../sheet.ts';
import type { SheetActions } from '../sheetActions.ts';
import { Cancelled } from './askAboutPaste.tsx';
import { inRow, PasteError } from './paste.ts';
import type { Plan } from './paste.ts';

async function confirmGoods(goods: readonly Good[]): Promise<void> {
  const names = listed(goods.map(({ name }) => quote(name)));
  const supplies = goods.every(({ supply }) => supply === 1)
    ? `${goods.length > 1 ? 'Each' : 'It'} would have a supply of one.`
    : `The supply would be ${listed(goods.map(({ name, supply }) => `${supply} of ${quote(name)}`))}.`;
  const consequence = `The copied bids name ${names}, which this auction lacks. ${supplies}`;
  if (!(await confirm(`Add ${counted(goods.length, 'good')}?`, consequence, 'Add and paste', false)))
    throw new Cancelled();
}

/** `before` has the sheet's rows as they were when the plan was made. */
export async function writePlan<Row>(
  plan: Plan,
  before: readonly Row[],
  actions: SheetActions<Row>,
  newGoods: readonly Good[] = [],
): Promise<void> {
  const { entries } = plan;
  if (entries.some(({ index }) => index !== undefined && actions.rows[index] !== before[index]))
    throw new PasteError(['the rows changed while the copied cells were being read']);
  try {
    actions.write(entries, newGoods);
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    if (error.unknownGoods.length === 0)
      throw new PasteError([inRow(entries[error.entry].row, error.message)]);
    const goods = goodsCalled(error.unknownGoods, plan.goods);
    await confirmGoods(goods);
    await writePlan(plan, before, actions, [...newGoods, ...goods]);
  }
}

export function summaryOf({ entries }: Plan, noun: string): string {
  const added = entries.filter(({ index }) => index === undefined).length;
  const changed = entries.length - added;
  if (changed === 0) return `Added ${counted(added, noun)}.`;
  return `Pasted over ${counted(changed, noun)}${added > 0 ? ` and added ${counted(added, noun)}` : ''}.`;
}
