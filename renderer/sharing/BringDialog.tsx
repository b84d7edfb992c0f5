import { Checkbox, FormControlLabel, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { AuctionSummary } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { useApi } from '../api/queries.ts';
import { perform } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { PreviewList } from './PreviewList.tsx';

interface Props {
  readonly path: string;
  readonly auctions: readonly AuctionSummary[];
  readonly onClose: () => void;
}

export function BringDialog({ path, auctions, onClose }: Props): ReactElement {
  const [auctionIds, setAuctionIds] = useState(auctions.map(({ id }) => id));
  const [runs, setRuns] = useState(true);
  const { data: preview, error } = useApi('others.previewBring', { path, auctionIds, runs });
  const toggle = (id: string): void =>
    setAuctionIds(auctionIds.includes(id) ? auctionIds.filter((other) => other !== id) : [...auctionIds, id]);
  const bring = async (): Promise<void> => {
    if (auctionIds.length === 0 && preview?.empty !== false) throw new Error('Tick an auction to bring.');
    const first = (await perform(() => call('others.bring', { path, auctionIds, runs }))).auctionIds.at(0);
    if (first !== undefined) goTo(first, 'Bids');
    onClose();
  };
  return (
    <FormDialog wide title="Bring auctions over" verb="Bring" onSubmit={bring} onClose={onClose}>
      <Typography variant="body2" color="textSecondary" sx={{ overflowWrap: 'anywhere' }}>
        From {path}. Each comes with its scenarios.
      </Typography>
      <Stack>
        {auctions.map(({ id, name, bids }) => (
          <FormControlLabel
            key={id}
            label={`${name} (${counted(bids, 'bid')})`}
            control={<Checkbox checked={auctionIds.includes(id)} onChange={() => toggle(id)} />}
          />
        ))}
      </Stack>
      <Stack sx={{ borderTop: 1, borderColor: 'divider', pt: 1 }}>
        <FormControlLabel
          label="With their runs, analyses and experiments"
          control={<Checkbox checked={runs} onChange={() => setRuns(!runs)} />}
        />
      </Stack>
      <PreviewList preview={preview} error={error} height={170} />
    </FormDialog>
  );
}
