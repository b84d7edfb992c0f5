import Add from '@mui/icons-material/Add';
import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import { Button, Link, MenuItem, Stack, TextField } from '@mui/material';
import type { SxProps } from '@mui/material';
import type { ReactElement } from 'react';
import { RESERVE_METHODS } from '../../shared/auction/auction.ts';
import type { Cap, ReserveMethod, Rules } from '../../shared/auction/auction.ts';
import { counted, listed } from '../../shared/text/wording.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { CapDialog } from './CapDialog.tsx';

const METHODS: Record<ReserveMethod, { label: string; help: string }> = {
  'seller-bid': { label: 'Seller bid', help: 'The seller keeps any unit at its reserve.' },
  'bounds-only': { label: 'Bounds only', help: 'Reserves are only floors on bids and payments.' },
};

function capText({ bidders, goods, maxUnits }: Cap): string {
  return `${listed(bidders)}: at most ${counted(maxUnits, 'unit')} of ${listed(goods)}`;
}

export function RulesPanel({ editor, sx }: { editor: AuctionEditor; sx: SxProps }): ReactElement {
  const { auction } = useObservable(editor);
  const { reserveMethod, caps } = auction.rules;
  const change = (rules: Partial<Rules>): void =>
    editor.edit((current) => ({ ...current, rules: { ...current.rules, ...rules } }));
  const editCap = async (index: number): Promise<void> => {
    const cap = await showDialog<Cap>((close) => (
      <CapDialog auction={auction} cap={caps.at(index)} onClose={close} />
    ));
    if (cap) change({ caps: caps.toSpliced(index, 1, cap) });
  };
  return (
    <Panel
      title="Rules"
      sx={sx}
      actions={
        <Button size="small" startIcon={<Add />} onClick={() => attempt(editCap(caps.length))}>
          Add a cap
        </Button>
      }
    >
      <Stack spacing={0.5} sx={{ px: 2, pt: 2, pb: 1, overflow: 'auto' }}>
        <TextField
          select
          label="Reserve method"
          value={reserveMethod}
          helperText={METHODS[reserveMethod].help}
          onChange={(event) => change({ reserveMethod: event.target.value as ReserveMethod })}
        >
          {RESERVE_METHODS.map((method) => (
            <MenuItem key={method} value={method}>
              {METHODS[method].label}
            </MenuItem>
          ))}
        </TextField>
        {caps.map((cap, index) => (
          <Stack key={index} direction="row" sx={{ alignItems: 'center' }}>
            <Link
              component="button"
              variant="body2"
              onClick={() => attempt(editCap(index))}
              sx={{ flex: 1, textAlign: 'left', overflowWrap: 'anywhere' }}
            >
              {capText(cap)}
            </Link>
            <IconAction
              label={`Delete cap ${index + 1}`}
              onClick={() => change({ caps: caps.toSpliced(index, 1) })}
            >
              <DeleteOutlined />
            </IconAction>
          </Stack>
        ))}
      </Stack>
    </Panel>
  );
}
