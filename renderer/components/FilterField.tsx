import Search from '@mui/icons-material/Search';
import { InputBase } from '@mui/material';
import type { ReactElement } from 'react';

export function FilterField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): ReactElement {
  return (
    <InputBase
      type="search"
      value={value}
      placeholder={label}
      inputProps={{ 'aria-label': label }}
      onChange={(event) => onChange(event.target.value)}
      startAdornment={<Search color="action" sx={{ mr: 0.5 }} />}
      sx={{
        px: 1,
        width: 180,
        // In a narrow heading, it gives way before the count of rows does.
        flexShrink: 1000,
        minWidth: 100,
        height: 30,
        fontSize: 13,
        border: 1,
        borderRadius: 1,
        borderColor: 'divider',
        '&.Mui-focused': { borderColor: 'primary.main' },
      }}
    />
  );
}
