import Close from '@mui/icons-material/Close';
import Tune from '@mui/icons-material/Tune';
import { Box, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { rangeOf } from '../../shared/parameters/parameters.ts';
import { valuesText } from '../../shared/studies/experiment.ts';
import { IconAction } from '../components/IconAction.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { Panel } from '../components/Panel.tsx';
import { offerFor } from './draft.ts';
import type { Entry, Offer } from './draft.ts';

interface Props {
  readonly title: string;
  readonly adding: string;
  readonly offers: readonly Offer[];
  readonly entries: readonly Entry[];
  readonly onChange: (entries: readonly Entry[]) => void;
}

export function EntryList({ title, adding, offers, entries, onChange }: Props): ReactElement {
  const row = (entry: Entry, index: number): ReactElement => {
    const { name = entry.id, parameters = [] } = offerFor(entry, offers) ?? {};
    const type = (key: string, text: string): void =>
      onChange(entries.with(index, { ...entry, texts: { ...entry.texts, [key]: text } }));
    const unset = parameters.filter(({ key }) => !Object.hasOwn(entry.texts, key));
    return (
      <Stack
        key={index}
        role="group"
        aria-label={name}
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', pl: 2, pr: 1, py: 0.75 }}
      >
        <Typography sx={{ width: 140, flex: 'none', overflowWrap: 'anywhere' }}>{name}</Typography>
        <Box sx={{ flex: 1, display: 'flex', flexWrap: 'wrap', gap: 1.25 }}>
          {Object.entries(entry.texts).map(([key, text]) => {
            const parameter = parameters.find((each) => each.key === key);
            return (
              <TextField
                key={key}
                label={parameter?.label ?? key}
                title={parameter && `${parameter.help} Each is ${rangeOf(parameter)}.`}
                value={text}
                onChange={(event) => type(key, event.target.value)}
                slotProps={{ inputLabel: { shrink: true } }}
                sx={{
                  width: Math.min(
                    Math.max(40 + 7.5 * text.length, 30 + 6 * (parameter?.label ?? key).length, 110),
                    520,
                  ),
                }}
              />
            );
          })}
        </Box>
        {unset.length > 0 && (
          <MenuButton
            label={`Vary a parameter of ${name}`}
            icon={<Tune />}
            entries={unset.map((parameter) => ({
              label: parameter.label,
              hint: parameter.key,
              onClick: () =>
                type(
                  parameter.key,
                  valuesText(
                    parameter.kind === 'choice'
                      ? parameter.choices.map(({ value }) => value)
                      : (parameter.default ?? ''),
                  ),
                ),
            }))}
          />
        )}
        <IconAction label={`Remove ${name}`} onClick={() => onChange(entries.toSpliced(index, 1))}>
          <Close />
        </IconAction>
      </Stack>
    );
  };
  const menu = offers.map(({ name, entry }) => ({
    label: name,
    hint: entry.stored ? 'stored' : undefined,
    onClick: () => onChange([...entries, entry]),
  }));
  return (
    <Panel title={title} actions={<MenuButton label={adding} entries={menu} />} sx={{ flex: 'none' }}>
      <Box sx={{ py: 0.5 }}>{entries.map(row)}</Box>
    </Panel>
  );
}
