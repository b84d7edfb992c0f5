import Add from '@mui/icons-material/Add';
import {
  CircularProgress,
  List,
  ListItem,
  ListItemButton,
  ListItemText,
  Stack,
  Typography,
} from '@mui/material';
import type { ReactElement } from 'react';
import { COMMANDS } from '../../shared/commands.ts';
import type { ProjectView } from '../../shared/project.ts';
import { counted } from '../../shared/wording.ts';
import { useActiveRuns, useCatalogue } from '../api/queries.ts';
import { openExample, runCommand } from '../app/commands.tsx';
import { attempt } from '../app/notices.ts';
import { goTo, usePlace } from '../app/place.ts';
import { MenuButton } from '../components/MenuButton.tsx';

const ADDING = ['new-auction', 'import', 'generate'] as const;

export function Sidebar({ project, currentId }: { project: ProjectView; currentId?: string }): ReactElement {
  const { tab } = usePlace();
  const { examples } = useCatalogue();
  const active = useActiveRuns();
  return (
    <Stack
      component="nav"
      aria-label="Auctions"
      sx={{ width: 216, flex: 'none', bgcolor: 'background.paper', borderRight: 1, borderColor: 'divider' }}
    >
      <Stack
        direction="row"
        sx={{ alignItems: 'center', justifyContent: 'space-between', pl: 2, pr: 1, pt: 1.5 }}
      >
        <Typography variant="body2" color="textSecondary" sx={{ fontWeight: 600 }}>
          Auctions
        </Typography>
        <MenuButton
          label="Add an auction"
          icon={<Add />}
          entries={[
            ...ADDING.map((command) => ({
              label: COMMANDS[command].label,
              onClick: () => runCommand(command),
            })),
            'divider',
            ...examples.map(({ id, name }) => ({
              label: name,
              hint: 'example',
              onClick: () => attempt(openExample(id)),
            })),
          ]}
        />
      </Stack>
      <List dense sx={{ flex: 1, overflow: 'auto', px: 1 }}>
        {project.auctions.map(({ id, name, bids }) => (
          <ListItem key={id} disablePadding>
            <ListItemButton
              selected={id === currentId}
              aria-current={id === currentId}
              onClick={() => goTo(id, tab)}
              sx={{ borderRadius: 1, px: 1, py: 0.25 }}
            >
              <ListItemText
                primary={name}
                secondary={counted(bids, 'bid')}
                slotProps={{
                  primary: { sx: { fontWeight: 550, overflowWrap: 'anywhere' } },
                  secondary: { variant: 'caption' },
                }}
              />
              {active.some((run) => run.auctionId === id) && (
                <CircularProgress aria-label="Running" size={14} sx={{ flex: 'none', ml: 1 }} />
              )}
            </ListItemButton>
          </ListItem>
        ))}
      </List>
      {project.settings.notes && (
        <Typography
          tabIndex={0}
          variant="caption"
          color="textSecondary"
          sx={{
            p: 2,
            maxHeight: 180,
            overflow: 'auto',
            whiteSpace: 'pre-wrap',
            borderTop: 1,
            borderColor: 'divider',
          }}
        >
          {project.settings.notes}
        </Typography>
      )}
    </Stack>
  );
}
