import Add from '@mui/icons-material/Add';
import {
  Button,
  CircularProgress,
  List,
  ListItem,
  ListItemButton,
  ListItemText,
  Stack,
  Typography,
} from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { COMMANDS } from '../../shared/api/commands.ts';
import type { ProjectView } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { useActiveRuns, useCatalogue } from '../api/queries.ts';
import { runCommand } from '../app/commands.tsx';
import { attempt } from '../app/notices.ts';
import { goTo, goToExperiment, usePlace } from '../app/place.ts';
import { addAuction, openExample } from '../app/projectActions.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import { standingText, useExperiments } from '../experiment/useExperiments.ts';
import { newScenario } from '../scenario/scenarioActions.ts';
import { ScenarioDetail } from '../scenario/ScenarioDetail.tsx';

const ADDING = ['new-auction', 'import', 'generate', 'bring'] as const;

const STUDYING = ['equilibria', 'clocks', 'experiment'] as const;

interface Props {
  readonly project: ProjectView;
  /** The auction or scenario on show, and the auction that it belongs to. */
  readonly currentId?: string;
  readonly openId?: string;
}

export function Sidebar({ project, currentId, openId }: Props): ReactElement {
  const { tab } = usePlace();
  const { examples } = useCatalogue();
  const active = useActiveRuns();
  const experiments = useExperiments();
  const busyIds = [
    ...active.map(({ auctionId }) => auctionId),
    ...experiments.filter(({ running }) => running).map(({ id }) => id),
  ];
  const entry = (
    id: string,
    name: string,
    detail: ReactNode,
    indent: number,
    open = (): void => goTo(id, tab),
  ): ReactElement => (
    <ListItem key={id} disablePadding sx={{ pl: indent }}>
      <ListItemButton
        selected={id === currentId}
        aria-current={id === currentId}
        onClick={open}
        sx={{ borderRadius: 1, px: 1, py: 0.25 }}
      >
        <ListItemText
          primary={name}
          secondary={detail}
          slotProps={{
            primary: { sx: { fontWeight: indent > 0 ? 400 : 550, overflowWrap: 'anywhere' } },
            secondary: { variant: 'caption' },
          }}
        />
        {busyIds.includes(id) && (
          <CircularProgress aria-label="Running" size={14} sx={{ flex: 'none', ml: 1 }} />
        )}
      </ListItemButton>
    </ListItem>
  );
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
            {
              label: 'Type a tender',
              onClick: () => attempt(addAuction(() => call('auctions.create', { kind: 'tender' }))),
            },
            {
              label: 'Type an assignment stage',
              onClick: () => attempt(addAuction(() => call('auctions.create', { kind: 'assignment' }))),
            },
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
        {project.auctions.flatMap(({ id, name, bids }) => [
          entry(id, name, counted(bids, 'bid'), 0),
          ...project.scenarios
            .filter(({ auctionId }) => auctionId === id)
            .map((scenario) => entry(scenario.id, scenario.name, <ScenarioDetail scenario={scenario} />, 2)),
          id === openId && (
            <ListItem key="new" disablePadding sx={{ pl: 2, pb: 0.5 }}>
              <Button size="small" startIcon={<Add />} onClick={() => newScenario(id)}>
                New scenario
              </Button>
            </ListItem>
          ),
        ])}
      </List>
      <Stack
        direction="row"
        sx={{
          alignItems: 'center',
          justifyContent: 'space-between',
          pl: 2,
          pr: 1,
          py: 0.5,
          borderTop: 1,
          borderColor: 'divider',
        }}
      >
        <Typography variant="body2" color="textSecondary" sx={{ fontWeight: 600 }}>
          Experiments
        </Typography>
        <MenuButton
          label="New experiment"
          icon={<Add />}
          entries={STUDYING.map((command) => ({
            label: COMMANDS[command].label,
            onClick: () => runCommand(command),
          }))}
        />
      </Stack>
      {experiments.length > 0 && (
        <List dense sx={{ maxHeight: '35%', overflow: 'auto', px: 1, pt: 0 }}>
          {experiments.map((each) =>
            entry(each.id, each.name, standingText(each), 0, () => goToExperiment(each.id)),
          )}
        </List>
      )}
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
