import Add from '@mui/icons-material/Add';
import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import { Button, Link, MenuItem, Stack, TextField } from '@mui/material';
import type { SxProps } from '@mui/material';
import type { ReactElement } from 'react';
import { RESERVE_METHODS } from '../../shared/auction/auction.ts';
import type { ReserveMethod, Rules } from '../../shared/auction/auction.ts';
import {
  constraintName,
  constraintsOf,
  KINDS,
  withConstraints,
} from '../../shared/auction/constraints/constraints.ts';
import type { Kind } from '../../shared/auction/constraints/constraints.ts';
import type { Values } from '../../shared/auction/schema/fields.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { ConstraintDialog } from './ConstraintDialog.tsx';

const METHODS: Record<ReserveMethod, { label: string; help: string }> = {
  'seller-bid': { label: 'Seller bid', help: 'The seller keeps any unit at its reserve.' },
  'bounds-only': { label: 'Bounds only', help: 'Reserves are only floors on bids and payments.' },
};

export function RulesPanel({ editor, sx }: { editor: AuctionEditor; sx: SxProps }): ReactElement {
  const { auction } = useObservable(editor);
  const { rules } = auction;
  const { reserveMethod } = rules;
  const changeRules = (change: (old: Rules) => Rules): void =>
    editor.edit((current) => ({ ...current, rules: change(current.rules) }));
  /** Puts the replacement, or nothing, in the place of a constraint. An index past the end adds one. */
  const replace = (kind: Kind, index: number, ...replacement: Values[]): void =>
    changeRules((old) =>
      withConstraints(old, kind, constraintsOf(old, kind).toSpliced(index, 1, ...replacement)),
    );
  const edit = async (kind: Kind, index: number): Promise<void> => {
    const former = constraintsOf(rules, kind).at(index);
    const constraint = await showDialog<Values>((close) => (
      <ConstraintDialog auction={auction} kind={kind} constraint={former} onClose={close} />
    ));
    if (constraint) replace(kind, index, constraint);
  };
  return (
    <Panel
      title="Rules"
      sx={sx}
      actions={KINDS.map((kind) => (
        <Button
          key={kind.key}
          size="small"
          startIcon={<Add />}
          onClick={() => attempt(edit(kind, constraintsOf(rules, kind).length))}
        >
          Add a {kind.noun}
        </Button>
      ))}
    >
      <Stack spacing={0.5} sx={{ px: 2, pt: 2, pb: 1, overflow: 'auto' }}>
        <TextField
          select
          label="Reserve method"
          value={reserveMethod}
          helperText={METHODS[reserveMethod].help}
          onChange={(event) =>
            changeRules((old) => ({ ...old, reserveMethod: event.target.value as ReserveMethod }))
          }
        >
          {RESERVE_METHODS.map((method) => (
            <MenuItem key={method} value={method}>
              {METHODS[method].label}
            </MenuItem>
          ))}
        </TextField>
        {KINDS.flatMap((kind) =>
          constraintsOf(rules, kind).map((constraint, index) => (
            <Stack key={constraintName(kind, index)} direction="row" sx={{ alignItems: 'center' }}>
              <Link
                component="button"
                variant="body2"
                onClick={() => attempt(edit(kind, index))}
                sx={{ flex: 1, textAlign: 'left', overflowWrap: 'anywhere' }}
              >
                {kind.caption?.(constraint) ?? kind.sentence(constraint)}
              </Link>
              <IconAction
                label={`Delete ${constraintName(kind, index)}`}
                onClick={() => replace(kind, index)}
              >
                <DeleteOutlined />
              </IconAction>
            </Stack>
          )),
        )}
      </Stack>
    </Panel>
  );
}
