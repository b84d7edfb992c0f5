import Add from '@mui/icons-material/Add';
import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import { Button, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { groupsIn } from '../../shared/auction/attributes.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { IconAction } from '../components/IconAction.tsx';
import { byName, Picker } from '../components/Picker.tsx';
import type { HoldingDraft, LimitDraft } from './limitDraft.ts';

interface Props {
  readonly auction: Auction;
  readonly draft: LimitDraft;
  readonly onChange: (holdings: readonly HoldingDraft[]) => void;
}

/** What bidders already have, which a limit counts with what they win. */
export function Holdings({ auction, draft: { holdings, per }, onChange }: Props): ReactElement {
  const groups = groupsIn(auction.goods, per).map((id) => ({ id, label: id }));
  const change = (index: number, part: Partial<HoldingDraft>): void =>
    onChange(holdings.with(index, { ...holdings[index], ...part }));
  return (
    <>
      {holdings.map(({ bidder, group, amount }, index) => (
        <Stack key={index} direction="row" spacing={1.5} sx={{ alignItems: 'center' }}>
          <Picker
            label={`Holder ${index + 1}`}
            choices={byName(auction.bidders)}
            value={bidder}
            onChange={(chosen) => change(index, { bidder: chosen })}
            sx={{ flex: 2 }}
          />
          <TextField
            label="already holds"
            value={amount}
            onChange={(event) => change(index, { amount: event.target.value })}
            sx={{ flex: 1 }}
          />
          {(per !== '' || group !== undefined) && (
            <Picker
              label={group === undefined ? `in every ${per}` : 'in'}
              choices={groups}
              value={group}
              onChange={(chosen) => change(index, { group: chosen })}
              sx={{ flex: 2 }}
            />
          )}
          <IconAction
            label={`Delete holding ${index + 1}`}
            onClick={() => onChange(holdings.toSpliced(index, 1))}
          >
            <DeleteOutlined />
          </IconAction>
        </Stack>
      ))}
      <Button
        size="small"
        startIcon={<Add />}
        onClick={() => onChange([...holdings, { amount: '' }])}
        sx={{ alignSelf: 'start' }}
      >
        Count an existing holding
      </Button>
    </>
  );
}
