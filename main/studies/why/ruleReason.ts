import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import type { RunResult, Winner } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Mechanism } from '../../mechanisms/mechanism.ts';
import { agrees } from '../check/storedResult.ts';

/** Bidbench cannot see into a user's rule, so it gives the rule's own summary, and measures the price from VCG's. */
export function ruleReason(
  { name, summary }: Mechanism,
  outcome: RunResult,
  { payment }: Winner,
  vcg: { readonly price: number; readonly blocks: readonly Block[] },
): Block[] {
  const above = difference(payment ?? 0, vcg.price);
  return [
    say`The payment rule ${quote(name)} set that price. ${summary}`,
    heading('Its VCG price, for comparison'),
    ...vcg.blocks,
    agrees(outcome, payment, vcg.price)
      ? say`It pays just that.`
      : say`It pays ${Math.abs(above)} ${above > 0 ? 'more' : 'less'} than that.`,
  ];
}
