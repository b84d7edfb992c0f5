import { Box, Checkbox, FormControlLabel, Stack, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Good, Item } from '../../shared/auction.ts';
import { typedUnits } from '../../shared/numberText.ts';
import { packageText, parsePackage } from '../../shared/packageText.ts';
import { quote } from '../../shared/wording.ts';
import { FormDialog } from '../components/FormDialog.tsx';

const MOST_SHOWN = 90;

function unitsIn(text: string, goods: readonly Good[]): ReadonlyMap<string, string> {
  try {
    return new Map(
      parsePackage(text, (name) => goods.some((good) => good.name === name)).map(([good, units]) => [
        good,
        String(units),
      ]),
    );
  } catch {
    // The cell is empty or half typed, so nothing is picked yet.
    return new Map();
  }
}

export function PackagePicker({
  goods,
  text,
  onClose,
}: {
  goods: readonly Good[];
  text: string;
  onClose: (text?: string) => void;
}): ReactElement {
  const [units, setUnits] = useState(() => unitsIn(text, goods));
  const [search, setSearch] = useState('');
  const set = (good: string, typed: string): void => setUnits(new Map(units).set(good, typed));
  const matching = goods.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const submit = (): void => {
    const items = goods.map(({ name }): Item => [
      name,
      typedUnits(units.get(name)?.trim() || '0', `number of units of ${quote(name)}`),
    ]);
    onClose(packageText(items.filter(([, count]) => count > 0)));
  };
  return (
    <FormDialog
      wide
      title="Pick the package"
      verb="Use this package"
      onSubmit={submit}
      onClose={() => onClose()}
    >
      <TextField
        autoFocus
        label="Find a good"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <Box
        sx={{
          display: 'grid',
          gridTemplateColumns: 'repeat(3, 1fr)',
          columnGap: 2,
          rowGap: 0.5,
          alignItems: 'center',
          overflowWrap: 'anywhere',
        }}
      >
        {matching.slice(0, MOST_SHOWN).map(({ name, supply }) =>
          supply === 1 ? (
            <FormControlLabel
              key={name}
              label={name}
              control={
                <Checkbox
                  size="small"
                  checked={Number(units.get(name)) > 0}
                  onChange={(_, ticked) => set(name, ticked ? '1' : '')}
                />
              }
            />
          ) : (
            <Stack key={name} sx={{ py: 1 }}>
              <TextField
                label={`${name} (of ${supply})`}
                value={units.get(name) ?? ''}
                onChange={(event) => set(name, event.target.value)}
                slotProps={{ htmlInput: { inputMode: 'numeric' } }}
              />
            </Stack>
          ),
        )}
      </Box>
      {(goods.length === 0 || matching.length > MOST_SHOWN) && (
        <Typography variant="body2" color="textSecondary">
          {goods.length === 0
            ? 'This auction has no goods yet. Add them beside the bids.'
            : `These are the first ${MOST_SHOWN} of ${matching.length}. Search for the others.`}
        </Typography>
      )}
    </FormDialog>
  );
}
