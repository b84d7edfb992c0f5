import Contrast from '@mui/icons-material/Contrast';
import { Box, LinearProgress, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { THEMES } from '../../shared/api/app.ts';
import { COMMANDS, HELP_PAGES } from '../../shared/api/commands.ts';
import type { CommandId } from '../../shared/api/commands.ts';
import { call } from '../api/call.ts';
import { useObservable } from '../api/observable.ts';
import { useCatalogue, useWorkbench } from '../api/queries.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { runCommand } from './commands.tsx';
import { attempt, busy, perform } from './notices.ts';
import { openProject } from './projectActions.ts';
import { MODIFIER } from './shortcuts.ts';

const THEME_LABELS = { system: 'As the system', light: 'Light', dark: 'Dark' };

function FileMenu(): ReactElement {
  const { project, recent } = useWorkbench();
  const entry = (command: CommandId): MenuEntry => {
    const { label, key, needsProject } = COMMANDS[command];
    // Browsers keep Ctrl+N for themselves.
    const hint = key && key !== 'N' ? MODIFIER + key : undefined;
    return { label, hint, disabled: needsProject && !project, onClick: () => runCommand(command) };
  };
  const others = recent.filter(({ path }) => path !== project?.path);
  const groups: MenuEntry[][] = [
    [entry('new-project'), entry('open-project')],
    others.map(({ name, path }) => ({
      label: name,
      hint: 'recent',
      onClick: () => attempt(openProject(path)),
    })),
    [
      entry('new-auction'),
      entry('import'),
      entry('generate'),
      entry('bring'),
      entry('experiment'),
      entry('equilibria'),
      entry('clocks'),
    ],
    [entry('save-copy'), entry('trash'), entry('project-settings'), entry('close-project')],
  ];
  return (
    <MenuButton
      label="File"
      entries={groups
        .flatMap((group): MenuEntry[] => (group.length > 0 ? ['divider', ...group] : []))
        .slice(1)}
    />
  );
}

export function TopBar(): ReactElement {
  const { project, theme } = useWorkbench();
  const { nativeDialogs } = useCatalogue();
  const working = useObservable(busy) > 0;
  return (
    <Stack
      component="header"
      direction="row"
      spacing={1.5}
      sx={{
        position: 'relative',
        flex: 'none',
        alignItems: 'center',
        height: 44,
        px: 2,
        bgcolor: 'background.paper',
        borderBottom: 1,
        borderColor: 'divider',
      }}
    >
      <img src="icon.svg" alt="" width={24} height={24} />
      <Typography sx={{ fontWeight: 680, letterSpacing: '-0.01em' }}>Bidbench</Typography>
      {!nativeDialogs && <FileMenu />}
      {!nativeDialogs && (
        <MenuButton
          label="Help"
          entries={HELP_PAGES.map(({ label, file }) => ({ label, onClick: () => window.open(file) }))}
        />
      )}
      <Box sx={{ flex: 1 }} />
      <Typography variant="caption" color="textSecondary" noWrap title={project?.path}>
        {project?.path}
      </Typography>
      <MenuButton
        label="Theme"
        icon={<Contrast />}
        entries={THEMES.map((choice) => ({
          label: THEME_LABELS[choice],
          selected: choice === theme,
          onClick: () => attempt(perform(() => call('app.setTheme', { theme: choice }))),
        }))}
      />
      {working && (
        <LinearProgress
          aria-label="Working"
          sx={{ position: 'absolute', inset: 'auto 0 -1px', height: 2, m: '0 !important' }}
        />
      )}
    </Stack>
  );
}
