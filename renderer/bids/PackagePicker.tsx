import { Box, Checkbox, FormControlLabel, Stack, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import type { KeyboardEvent, ReactElement } from 'react';
import type { Good, Item } from '../../shared/auction/auction.ts';
import { EMPTY_PACKAGE, packageText } from '../../shared/auction/packageText.ts';
import { typedUnits } from '../../shared/numbers/numberText.ts';
import { listed, quote } from '../../shared/text/wording.ts';
import { choiceMeant, choicesMatching, unmatchedText } from '../components/choices.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { typedPackage } from './typedCells.ts';

const MOST_SHOWN = 90;

const nameOf = (good: Good): string => good.name;

function unitsIn(text: string, goods: readonly Good[]): ReadonlyMap<string, string> {
  try {
    return new Map(typedPackage(text, goods).map(([good, units]) => [good, String(units)]));
  } catch {
    // The cell is empty or half typed, so nothing is picked yet.
    return new Map();
  }
}

export function PackagePicker({
  goods,
  noun,
  text,
  onClose,
}: {
  goods: readonly Good[];
  noun: string;
  text: string;
  onClose: (text?: string) => void;
}): ReactElement {
  const [units, setUnits] = useState(() => unitsIn(text, goods));
  const [search, setSearch] = useState('');
  const set = (good: string, typed: string): void => setUnits(new Map(units).set(good, typed));
  const [problem, setProblem] = useState<string>();
  const matching = choicesMatching(goods, search, nameOf);
  const pickByName = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || search.trim() === '') return;
    event.preventDefault();
    const good = choiceMeant(goods, search, nameOf);
    if (!good) return setProblem(unmatchedText(search, matching.length));
    if (!(Number(units.get(good.name)) > 0)) set(good.name, '1');
    setSearch('');
  };
  const picked = goods.map(nameOf).filter((name) => Number(units.get(name)) > 0);
  const submit = (): void => {
    const items = goods.map(({ name }): Item => [
      name,
      typedUnits(units.get(name)?.trim() || '0', `number of units of ${quote(name)}`),
    ]);
    const wanted = items.filter(([, count]) => count > 0);
    if (wanted.length === 0)
      throw new Error(
        `Pick at least one ${noun}. To bid for no ${noun}s, type ${EMPTY_PACKAGE} in the cell.`,
      );
    onClose(packageText(wanted));
  };
  return (
    <FormDialog
      wide
      title="Pick the package"
      verb="Use this package"
      note={picked.length > 0 && `Picked: ${listed(picked)}`}
      onSubmit={submit}
      onClose={() => onClose()}
    >
      <TextField
        autoFocus
        label={`Find a ${noun}`}
        value={search}
        error={problem !== undefined}
        helperText={problem ?? `Enter picks the ${noun} that you typed. Enter again uses the package.`}
        onChange={(event) => {
          setSearch(event.target.value);
          setProblem(undefined);
        }}
        onKeyDown={pickByName}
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
            ? `This auction has no ${noun}s yet. Add them beside the bids.`
            : `These are the first ${MOST_SHOWN} of ${matching.length}. Search for the others.`}
        </Typography>
      )}
    </FormDialog>
  );
}
