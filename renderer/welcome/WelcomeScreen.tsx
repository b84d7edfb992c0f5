import Add from '@mui/icons-material/Add';
import CasinoOutlined from '@mui/icons-material/CasinoOutlined';
import Close from '@mui/icons-material/Close';
import EditOutlined from '@mui/icons-material/EditOutlined';
import FileUploadOutlined from '@mui/icons-material/FileUploadOutlined';
import FolderOutlined from '@mui/icons-material/FolderOutlined';
import ScheduleOutlined from '@mui/icons-material/ScheduleOutlined';
import ScienceOutlined from '@mui/icons-material/ScienceOutlined';
import ShowChart from '@mui/icons-material/ShowChart';
import {
  Box,
  List,
  ListItem,
  ListItemButton,
  ListItemIcon,
  ListItemText,
  Stack,
  Typography,
} from '@mui/material';
import type { ReactElement } from 'react';
import type { CommandId } from '../../shared/api/commands.ts';
import { call } from '../api/call.ts';
import { useWorkbench } from '../api/queries.ts';
import { runCommand } from '../app/commands.tsx';
import { attempt, perform } from '../app/notices.ts';
import { openProject } from '../app/projectActions.ts';
import { IconAction } from '../components/IconAction.tsx';
import { ExampleGallery } from './ExampleGallery.tsx';

const STARTS: readonly { command: CommandId; label: string; detail?: string; icon: ReactElement }[] = [
  {
    command: 'import',
    label: 'Import bids',
    detail: 'From a spreadsheet or a benchmark file',
    icon: <FileUploadOutlined />,
  },
  { command: 'new-auction', label: 'Type bids', icon: <EditOutlined /> },
  { command: 'generate', label: 'Generate an auction', icon: <CasinoOutlined /> },
  { command: 'experiment', label: 'Run an experiment', icon: <ScienceOutlined /> },
  { command: 'equilibria', label: 'How would they bid?', icon: <ShowChart /> },
  { command: 'clocks', label: 'Clock auctions', icon: <ScheduleOutlined /> },
  { command: 'new-project', label: 'New project', icon: <Add /> },
  { command: 'open-project', label: 'Open project', icon: <FolderOutlined /> },
];

function RecentProjects(): ReactElement {
  const { recent } = useWorkbench();
  if (recent.length === 0) {
    return (
      <Typography variant="body2" color="textSecondary" sx={{ mt: 1 }}>
        Your projects will be listed here. Each is one file, saved as you work.
      </Typography>
    );
  }
  return (
    <List dense aria-label="Recent projects" sx={{ mx: -2 }}>
      {recent.map(({ name, path }) => (
        <ListItem
          key={path}
          disablePadding
          secondaryAction={
            <IconAction
              label={`Take ${name} off this list`}
              onClick={() => attempt(perform(() => call('app.forget', { path })))}
            >
              <Close />
            </IconAction>
          }
        >
          <ListItemButton
            title={path}
            onClick={() => attempt(openProject(path))}
            sx={{ borderRadius: 1, py: 0 }}
          >
            <ListItemText
              primary={name}
              secondary={path}
              slotProps={{
                primary: { noWrap: true },
                secondary: { noWrap: true, variant: 'caption', component: 'div' },
              }}
            />
          </ListItemButton>
        </ListItem>
      ))}
    </List>
  );
}

export function WelcomeScreen(): ReactElement {
  return (
    <Box component="main" sx={{ flex: 1, overflow: 'auto' }}>
      <Box sx={{ maxWidth: 1160, mx: 'auto', px: 4, py: 4 }}>
        <Typography variant="h1" sx={{ fontSize: '1.75rem' }}>
          Who wins, and what do they pay?
        </Typography>
        <Typography color="textSecondary" sx={{ mt: 0.5, mb: 3.5 }}>
          Winners and prices for combinatorial auctions, worked out on this computer.
        </Typography>
        <Stack direction="row" spacing={6}>
          <Box sx={{ width: 300, flex: 'none' }}>
            <Typography variant="h2">Start</Typography>
            <List dense sx={{ mx: -2, mb: 2 }}>
              {STARTS.map(({ command, label, detail, icon }) => (
                <ListItem key={command} disablePadding>
                  <ListItemButton onClick={() => runCommand(command)} sx={{ borderRadius: 1 }}>
                    <ListItemIcon sx={{ color: 'primary.main', minWidth: 34 }}>{icon}</ListItemIcon>
                    <ListItemText
                      primary={label}
                      secondary={detail}
                      slotProps={{ primary: { sx: { fontWeight: 560 } } }}
                    />
                  </ListItemButton>
                </ListItem>
              ))}
            </List>
            <Typography variant="h2">Recent</Typography>
            <RecentProjects />
          </Box>
          <Box sx={{ flex: 1 }}>
            <Typography variant="h2" sx={{ mb: 1.5 }}>
              Learn from an example
            </Typography>
            <ExampleGallery />
          </Box>
        </Stack>
      </Box>
    </Box>
  );
}
