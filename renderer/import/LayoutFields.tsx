import { Box, Stack } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import {
  ENCODINGS,
  FORMATS,
  LIST_LAYOUTS,
  SEPARATORS,
  SHORTHANDS,
  TABLE_LAYOUTS,
  withAnswer,
} from '../../shared/input/importing.ts';
import type {
  GoodsSeparator,
  ImportPreview,
  ReadOptions,
  Shorthand,
  WordOption,
} from '../../shared/input/importing.ts';
import { wholeNumbers } from '../../shared/text/wording.ts';
import { ChoiceField } from './ChoiceField.tsx';
import type { Choices } from './ChoiceField.tsx';
import { withSupply } from './corrections.ts';
import { CountField } from './CountField.tsx';
import { BETWEEN_GOODS, SHORTHAND_FIELDS, WORD_FIELDS } from './fieldWords.ts';

const CELL_SEPARATORS: Choices = Object.entries(SEPARATORS).map(([name, mark]) => [
  mark,
  name[0].toUpperCase() + name.slice(1),
]);

export interface CorrectionProps {
  readonly preview: ImportPreview;
  readonly options: ReadOptions;
  readonly onChange: (change: ReadOptions) => void;
}

/**
 * What was detected, in fields that correct it. One that the file leaves open is marked, and has no value.
 * The rarer ones appear only for a file that gives occasion for them.
 */
export function LayoutFields({
  preview: { layout, asks, questions },
  options,
  onChange,
  children,
}: CorrectionProps & { readonly children: ReactNode }): ReactElement {
  const detected = { ...layout, ...layout.taken, format: layout.taken?.format };
  const choice = (
    key: WordOption | 'sheet' | 'encoding' | 'separator' | 'decimal' | 'goodsSeparator',
    label: string,
    choices: Choices,
  ): ReactElement | false => {
    const asked = asks.includes(key);
    const value = options[key] ?? (asked ? '' : detected[key]);
    return (
      value !== undefined && (
        <ChoiceField
          key={key}
          label={label}
          value={String(value)}
          choices={choices}
          asked={asked}
          onChange={(chosen) => onChange({ [key]: key === 'goodsSeparator' ? chosen.split(',') : chosen })}
        />
      )
    );
  };
  const word = (key: WordOption, offered?: readonly string[]): ReactElement | false => {
    const [label, values] = WORD_FIELDS[key];
    return choice(
      key,
      label,
      Object.entries(values).filter(([value]) => offered?.includes(value) ?? true),
    );
  };
  const shorthand = (key: Shorthand): ReactElement | false => {
    const [label, used, unused] = SHORTHAND_FIELDS[key];
    const asked = questions.some(({ choices }) =>
      choices.some(({ answer }) => answer.shorthand?.[0][0] === key),
    );
    const isUsed = options.shorthand?.findLast(([each]) => each === key)?.[1] ?? layout.shorthands?.[key];
    return (
      isUsed !== undefined && (
        <ChoiceField
          key={key}
          label={label}
          value={asked ? '' : String(isUsed)}
          choices={[
            ['true', used],
            ['false', unused],
          ]}
          asked={asked}
          onChange={(chosen) =>
            onChange(withAnswer({ shorthand: options.shorthand }, { shorthand: [[key, chosen === 'true']] }))
          }
        />
      )
    );
  };
  const separators: GoodsSeparator[] = [options.goodsSeparator ?? layout.goodsSeparator ?? []].flat();
  const several: Choices =
    separators.length > 1
      ? [[separators.join(), separators.map((each) => BETWEEN_GOODS[each]).join(', ')]]
      : [];
  const isTable = layout.takes?.includes('column');
  return (
    <Stack direction="row" useFlexGap sx={{ flexWrap: 'wrap', alignItems: 'start', gap: 1.5 }}>
      {word(
        'format',
        FORMATS.filter((format) => (format === 'xlsx') === (detected.format === 'xlsx')),
      )}
      {choice('sheet', 'Sheet', layout.sheets?.map((name) => [name, name]) ?? [])}
      {choice('encoding', 'Encoding', Object.entries(ENCODINGS))}
      {choice('separator', 'Separator', CELL_SEPARATORS)}
      {choice('decimal', 'Decimal mark', [
        ['.', 'Point: 1,234.5'],
        [',', 'Comma: 1.234,5'],
      ])}
      {layout.takes?.includes('headerRow') && (
        <CountField
          label="Header row (0: none)"
          value={options.headerRow ?? layout.headerRow}
          asked={asks.includes('headerRow') && !asks.includes('column')}
          onChange={(headerRow) => onChange({ headerRow })}
        />
      )}
      {children}
      {word('layout', isTable ? TABLE_LAYOUTS : LIST_LAYOUTS)}
      {choice('goodsSeparator', 'Between goods', [...several, ...Object.entries(BETWEEN_GOODS)])}
      {word('language')}
      {SHORTHANDS.map(shorthand)}
      {(['kind', 'names', 'fillDown', 'emptyBids', 'merged', 'hiddenRows', 'repeats'] as const).map((key) =>
        word(key),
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
