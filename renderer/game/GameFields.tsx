import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { Button, Stack, TextField } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { MultiPicker } from '../components/Picker.tsx';
import { SelectField } from '../components/SelectField.tsx';
import type { GameDraft } from './gameDraft.ts';

interface RowsProps<Row> {
  readonly title: string;
  readonly noun: string;
  readonly rows: readonly Row[];
  readonly blank: Row;
  readonly onChange: (rows: readonly Row[]) => void;
  readonly fields: (row: Row, change: (part: Partial<Row>) => void) => ReactNode;
  readonly children?: ReactNode;
}

function Rows<Row>({ title, noun, rows, blank, onChange, fields, children }: RowsProps<Row>): ReactElement {
  const add = (
    <Button size="small" startIcon={<Add />} onClick={() => onChange([...rows, blank])}>
      Add a {noun}
    </Button>
  );
  return (
    <Panel title={title} actions={add} sx={{ flex: 'none' }}>
      {rows.length > 0 && (
        <Stack spacing={1.5} sx={{ py: 1.5, pl: 2, pr: 1 }}>
          {rows.map((row, place) => (
            <Stack
              key={place}
              role="group"
              aria-label={`${noun} ${place + 1}`}
              direction="row"
              spacing={1}
              sx={{ alignItems: 'center' }}
            >
              {fields(row, (part) => onChange(rows.with(place, { ...row, ...part })))}
              <IconAction
                label={`Remove ${noun} ${place + 1}`}
                onClick={() => onChange(rows.toSpliced(place, 1))}
              >
                <Close />
              </IconAction>
            </Stack>
          ))}
          {children}
        </Stack>
      )}
    </Panel>
  );
}

/** Each column is its key, its label and its share of the width. */
function textFields<Key extends string>(...columns: readonly (readonly [Key, string, number])[]) {
  return (
    row: Readonly<Record<Key, string>>,
    change: (part: Partial<Record<Key, string>>) => void,
  ): ReactElement[] =>
    columns.map(([key, label, flex]) => (
      <TextField
        key={key}
        label={label}
        value={row[key]}
        sx={{ flex }}
        onChange={(event) => change({ [key]: event.target.value } as Partial<Record<Key, string>>)}
      />
    ));
}

export function GameFields({
  draft,
  change,
}: {
  draft: GameDraft;
  change: (part: Partial<GameDraft>) => void;
}): ReactElement {
  const names = [...new Set(draft.packages.map(({ bidder }) => bidder.trim()))].filter(Boolean);
  return (
    <>
      <Rows
        title="Packages and their values"
        noun="package"
        rows={draft.packages}
        blank={{ bidder: '', goods: '', low: '0', high: draft.packages.at(-1)?.high ?? '1', power: '1' }}
        onChange={(packages) => change({ packages })}
        fields={textFields(
          ['bidder', 'Bidder', 3],
          ['goods', 'Package', 3],
          ['low', 'Lowest value', 2],
          ['high', 'Highest value', 2],
          ['power', 'Power', 1.3],
        )}
      />
      <Rows
        title="Goods"
        noun="good"
        rows={draft.goods}
        blank={{ name: '', supply: '1', reserve: '0' }}
        onChange={(goods) => change({ goods })}
        fields={textFields(['name', 'Good', 3], ['supply', 'Supply', 1], ['reserve', 'Reserve', 1])}
      >
        {draft.goods.some(({ reserve }) => /[1-9]/.test(reserve)) && (
          <SelectField
            label="Reserve method"
            value={draft.reserveMethod}
            choices={[
              ['seller-bid', 'Seller bid'],
              ['bounds-only', 'Bounds only'],
            ]}
            onChange={(reserveMethod) => change({ reserveMethod })}
            sx={{ width: 220 }}
          />
        )}
      </Rows>
      <Rows
        title="Equal values"
        noun="correlation"
        rows={draft.equalValues}
        blank={{ bidders: [], probability: '0.5' }}
        onChange={(equalValues) => change({ equalValues })}
        fields={({ bidders, probability }, changeRow) => (
          <>
            <MultiPicker
              label="These bidders have the same value"
              choices={names.map((id) => ({ id, label: id }))}
              value={bidders}
              onChange={(chosen) => changeRow({ bidders: chosen })}
              sx={{ flex: 4 }}
            />
            <TextField
              label="with probability"
              value={probability}
              onChange={(event) => changeRow({ probability: event.target.value })}
              sx={{ flex: 1 }}
            />
          </>
        )}
      />
    </>
  );
}
