import { Box, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { ENCODINGS, SEPARATORS } from '../../shared/importing.ts';
import type { GoodsSeparator, ImportPreview, ReadOptions } from '../../shared/importing.ts';
import { wholeNumbers } from '../../shared/wording.ts';
import { withSupply } from './corrections.ts';
import { CountField } from './CountField.tsx';

type Choices = readonly (readonly [value: string, label: string])[];

const BETWEEN_GOODS: Record<GoodsSeparator, string> = {
  none: 'Only + , ; |',
  space: 'Also spaces',
  and: 'Also & or “and”',
  slash: 'Also /',
  dash: 'Also -',
  letters: 'Each letter is a good',
};

const CELL_SEPARATORS: Choices = Object.entries(SEPARATORS).map(([name, mark]) => [
  mark,
  name[0].toUpperCase() + name.slice(1),
]);

export interface CorrectionProps {
  readonly preview: ImportPreview;
  readonly options: ReadOptions;
  readonly onChange: (change: ReadOptions) => void;
}

/** What was detected, in fields that correct it. One that the file leaves open is marked, and has no value. */
export function LayoutFields({
  preview: { layout, asks },
  options,
  onChange,
}: CorrectionProps): ReactElement {
  const choice = (
    key: 'sheet' | 'encoding' | 'separator' | 'decimal' | 'goodsSeparator',
    label: string,
    choices: Choices,
  ): ReactElement | false => {
    const asked = asks.includes(key);
    const value = options[key] ?? (asked ? '' : layout[key]);
    return (
      value !== undefined && (
        <TextField
          select
          label={label}
          value={value}
          error={asked}
          sx={{ width: key === 'encoding' ? 290 : 170 }}
          slotProps={{ select: { native: true }, inputLabel: { shrink: true } }}
          onChange={({ target }) => onChange({ [key]: target.value })}
        >
          {!choices.some(([each]) => each === value) && <option value={value}>{value || 'Choose…'}</option>}
          {choices.map(([each, text]) => (
            <option key={each} value={each}>
              {text}
            </option>
          ))}
        </TextField>
      )
    );
  };
  return (
    <Stack direction="row" useFlexGap sx={{ flexWrap: 'wrap', gap: 1.5 }}>
      {choice('sheet', 'Sheet', layout.sheets?.map((name) => [name, name]) ?? [])}
      {choice('encoding', 'Encoding', Object.entries(ENCODINGS))}
      {choice('separator', 'Separator', CELL_SEPARATORS)}
      {choice('decimal', 'Decimal mark', [
        ['.', 'Point: 1,234.5'],
        [',', 'Comma: 1.234,5'],
      ])}
      {choice('goodsSeparator', 'Between goods', Object.entries(BETWEEN_GOODS))}
      {layout.takes?.includes('headerRow') && (
        <CountField
          label="Header row (0: none)"
          value={options.headerRow ?? layout.headerRow}
          asked={asks.includes('headerRow') && !asks.includes('column')}
          onChange={(headerRow) => onChange({ headerRow })}
        />
      )}
      {/* The supplies get a line of their own. */}
      {Boolean(layout.unsupplied?.length) && <Box sx={{ flexBasis: '100%' }} />}
      {layout.unsupplied?.map(([good, most]) => {
        const units = options.supply?.find(([each]) => each === good)?.[1];
        return (
          <CountField
            key={good}
            label={`Supply of ${good}`}
            help={`A bid asks for ${wholeNumbers(most)}`}
            value={units}
            asked={units === undefined}
            onChange={(given) => onChange(withSupply(options, good, given))}
          />
        );
      })}
    </Stack>
  );
}
