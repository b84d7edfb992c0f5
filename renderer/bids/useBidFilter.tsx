import FilterList from '@mui/icons-material/FilterList';
import FilterListOff from '@mui/icons-material/FilterListOff';
import { Stack } from '@mui/material';
import { useDeferredValue, useMemo, useState } from 'react';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { nounsOf } from '../../shared/auction/tender.ts';
import { FilterField } from '../components/FilterField.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { byName, Picker } from '../components/Picker.tsx';
import { bidTest } from './bidFilter.ts';
import type { BidFilter } from './bidFilter.ts';
import type { SheetFilter } from './useSheetView.ts';

const EVERYTHING: BidFilter = { text: '' };
/** So few bids are all in view, and need no lists to find them. */
const FEW_BIDS = 10;

/** A field for any text and, on request, a list each of the bidders and the goods. */
export function useBidFilter(auction: Auction): SheetFilter<Bid> {
  const { bidders, goods, bids } = auction;
  const nouns = nounsOf(auction);
  const [typed, setTyped] = useState(EVERYTHING);
  const [hasLists, setHasLists] = useState(false);
  const deferred = useDeferredValue(typed);
  // Clearing is not deferred, so that a hidden row can be shown at once.
  const filter = typed === EVERYTHING ? typed : deferred;
  const testIn = useMemo(() => {
    const isEmpty = filter.text.trim() === '' && filter.bidder === undefined && filter.good === undefined;
    return isEmpty ? undefined : (auction: Auction) => bidTest(filter, auction);
  }, [filter]);
  const choices = useMemo(
    () => (hasLists ? { bidder: byName(bidders), good: byName(goods) } : undefined),
    [hasLists, bidders, goods],
  );
  const toggleLists = (): void => {
    if (hasLists) setTyped({ text: typed.text });
    setHasLists(!hasLists);
  };
  return {
    testIn,
    clear: () => setTyped(EVERYTHING),
    controls: (
      <>
        <FilterField
          label="Filter bids"
          value={typed.text}
          onChange={(text) => setTyped({ ...typed, text })}
        />
        {(hasLists || bids.length > FEW_BIDS) && (
          <IconAction
            label={
              hasLists
                ? `Show every ${nouns.bidder} and ${nouns.good}`
                : `Filter by ${nouns.bidder} or ${nouns.good}`
            }
            onClick={toggleLists}
          >
            {hasLists ? <FilterListOff /> : <FilterList />}
          </IconAction>
        )}
      </>
    ),
    bar: choices && (
      <Stack
        direction="row"
        spacing={1}
        sx={{ flex: 'none', p: 1, pt: 1.5, borderBottom: 1, borderColor: 'divider' }}
      >
        {(['bidder', 'good'] as const).map((field) => (
          <Picker
            key={field}
            label={`Only this ${nouns[field]}`}
            choices={choices[field]}
            value={typed[field]}
            onChange={(name) => setTyped({ ...typed, [field]: name })}
            sx={{ flex: 1 }}
          />
        ))}
      </Stack>
    ),
  };
}
