import type { Auction } from '../../shared/auction/auction.ts';
import { useCatalogue } from '../api/queries.ts';
import { useRunForm } from '../run/useRunForm.ts';
import type { FormContext } from './questionOf.ts';

/** A study that runs a mechanism takes its settings from the Run tab. */
export function useFormContext(auctionId: string, auction: Auction): FormContext {
  const { mechanisms } = useCatalogue();
  const { chosen, settingsOf } = useRunForm(auctionId);
  return { auction, usualMechanism: (chosen.at(0) ?? mechanisms[0]).id, settingsOf };
}
