import ExpandMore from '@mui/icons-material/ExpandMore';
import {
  Button,
  Divider,
  IconButton,
  ListItemText,
  Menu,
  MenuItem,
  Tooltip,
  Typography,
} from '@mui/material';
import { useState } from 'react';
import type { MouseEvent, ReactElement } from 'react';

export type MenuEntry =
  | 'divider'
  | {
      readonly label: string;
      readonly hint?: string;
      readonly disabled?: boolean;
      readonly selected?: boolean;
      onClick(): void;
    };

/** With an icon, the label becomes its tooltip. */
export function MenuButton({
  label,
  icon,
  entries,
}: {
  label: string;
  icon?: ReactElement;
  entries: readonly MenuEntry[];
}): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const opener = {
    'aria-haspopup': true,
    onClick: (event: MouseEvent<HTMLElement>): void => setAnchor(event.currentTarget),
  };
  return (
    <>
      {icon ? (
        <Tooltip title={label}>
          <IconButton {...opener}>{icon}</IconButton>
        </Tooltip>
      ) : (
        <Button {...opener} color="inherit" endIcon={<ExpandMore />}>
          {label}
        </Button>
      )}
      <Menu open={anchor !== null} anchorEl={anchor} onClose={() => setAnchor(null)} transitionDuration={0}>
        {entries.map((entry, index) =>
          entry === 'divider' ? (
            <Divider key={index} />
          ) : (
            <MenuItem
              key={index}
              disabled={entry.disabled}
              selected={entry.selected}
              onClick={() => {
                setAnchor(null);
                entry.onClick();
              }}
            >
              <ListItemText>{entry.label}</ListItemText>
              {entry.hint && (
                <Typography variant="caption" color="textSecondary" sx={{ ml: 3 }}>
                  {entry.hint}
                </Typography>
              )}
            </MenuItem>
          ),
        )}
      </Menu>
    </>
  );
}
