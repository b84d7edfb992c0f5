import { IconButton, Tooltip } from '@mui/material';
import type { ReactElement } from 'react';

interface Props {
  readonly label: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
  readonly children: ReactElement;
}

export function IconAction({ label, disabled, onClick, children }: Props): ReactElement {
  const button = (
    <IconButton aria-label={label} disabled={disabled} onClick={onClick}>
      {children}
    </IconButton>
  );
  return disabled ? button : <Tooltip title={label}>{button}</Tooltip>;
}
