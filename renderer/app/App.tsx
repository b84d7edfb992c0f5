import Close from '@mui/icons-material/Close';
import {
  Alert,
  Button,
  CssBaseline,
  IconButton,
  Snackbar,
  Stack,
  ThemeProvider,
  useMediaQuery,
} from '@mui/material';
import { Component, Fragment, Suspense, useEffect, useMemo } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { messageOf } from '../../shared/input/errors.ts';
import { displacedBy, isUnreachable, UNREACHABLE } from '../api/call.ts';
import { useObservable } from '../api/observable.ts';
import { useWorkbench } from '../api/queries.ts';
import { JobsBar } from '../jobs/JobsBar.tsx';
import { ProjectScreen } from '../project/ProjectScreen.tsx';
import { useRereadingOnFocus } from '../rules/ruleFiles.ts';
import { themeFor } from '../theme.ts';
import { WelcomeScreen } from '../welcome/WelcomeScreen.tsx';
import { dialogs } from './dialogs.tsx';
import { DisplacedDialog } from './DisplacedDialog.tsx';
import { DropTarget } from './DropTarget.tsx';
import { notice } from './notices.ts';
import { TopBar } from './TopBar.tsx';
import { useHeartbeat } from './useHeartbeat.ts';
import { useWindowEvents } from './useWindowEvents.ts';

const SUCCESS_SHOWN_MS = 5000;

/** Errors, warnings and offers such as Undo stay until they are dismissed. */
function NoticeBar(): ReactElement | null {
  const shown = useObservable(notice);
  // A notice must not cover the buttons of a dialog that was opened after it.
  const earlierDialogs = useMemo(() => (shown ? dialogs.value : []), [shown]);
  const isBehind = useObservable(dialogs).some((dialog) => !earlierDialogs.includes(dialog));
  const close = (): void => notice.set(null);
  const act = (): void => {
    close();
    shown?.action?.onClick();
  };
  return (
    shown && (
      <Snackbar
        open
        sx={{ zIndex: isBehind ? 'drawer' : 'snackbar' }}
        anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }}
        autoHideDuration={shown.severity === 'success' && !shown.action ? SUCCESS_SHOWN_MS : null}
        onClose={(_, reason) => reason !== 'clickaway' && close()}
      >
        <Alert
          severity={shown.severity}
          onClose={close}
          action={
            shown.action && (
              <>
                <Button color="inherit" size="small" onClick={act}>
                  {shown.action.label}
                </Button>
                <IconButton size="small" color="inherit" aria-label="Close" onClick={close}>
                  <Close fontSize="small" />
                </IconButton>
              </>
            )
          }
          sx={{ maxWidth: 720, boxShadow: 6 }}
        >
          {shown.lines.map((line, index) => (
            <div key={index}>{line}</div>
          ))}
        </Alert>
      </Snackbar>
    )
  );
}

function OpenDialogs(): ReactElement[] {
  return useObservable(dialogs).map(({ key, element }) => <Fragment key={key}>{element}</Fragment>);
}

function Workbench(): ReactElement {
  const { project, theme: choice } = useWorkbench();
  const systemIsDark = useMediaQuery('(prefers-color-scheme: dark)', { noSsr: true });
  const mode = choice === 'system' ? (systemIsDark ? 'dark' : 'light') : choice;
  const theme = useMemo(() => themeFor(mode), [mode]);
  const title = project ? `${project.name} – Bidbench` : 'Bidbench';
  useEffect(() => void (document.title = title), [title]);
  const displacement = useObservable(displacedBy);
  const isCutOff = useObservable(isUnreachable);
  useWindowEvents();
  useHeartbeat();
  useRereadingOnFocus();
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline />
      <Stack sx={{ height: '100%' }}>
        <TopBar />
        {isCutOff && (
          <Alert severity="error" square>
            {UNREACHABLE} What was saved is safe, but nothing more can be saved from this page.
          </Alert>
        )}
        {project ? <ProjectScreen key={project.path} project={project} /> : <WelcomeScreen />}
        <JobsBar />
      </Stack>
      <OpenDialogs />
      {project && displacement && <DisplacedDialog shown={project} open={displacement.project} />}
      <NoticeBar />
      <DropTarget />
    </ThemeProvider>
  );
}

export class App extends Component<object, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) {
      return (
        <Suspense>
          <Workbench />
        </Suspense>
      );
    }
    return (
      <Alert severity="error" action={<Button onClick={() => location.reload()}>Reload</Button>}>
        The page cannot be shown. What was saved is safe. {this.state.failure}
      </Alert>
    );
  }
}
