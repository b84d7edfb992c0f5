import { existsSync } from 'node:fs';
import { InputError } from '../../../../shared/input/errors.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../../../shared/project/project.ts';
import { quote } from '../../../../shared/text/wording.ts';
import { createWorkbenchApi } from '../../../workbench/api/workbenchApi.ts';
import { userPlaces } from '../../../workbench/preferences.ts';
import { Project } from '../../../workbench/project/project.ts';
import { startBrowserHost } from '../../browser/server.ts';
import { installationAt } from '../../installation.ts';
import { print, tell } from '../terminal.ts';
import { launchElectron } from './launchElectron.ts';

export interface AppOptions {
  readonly browser?: boolean;
  readonly port?: number;
  readonly open: boolean;
}

async function serve(root: string, project: string | undefined, options: AppOptions): Promise<void> {
  const installation = installationAt(root);
  const workbench = createWorkbenchApi({ installation, places: userPlaces() });
  try {
    if (project !== undefined) await workbench.call('project.open', { path: project });
    const host = await startBrowserHost(workbench, installation.renderer, options.port ?? 0);
    const stopped = new Promise((resolve) =>
      ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)),
    );
    print(host.url);
    if (process.stderr.isTTY) tell('Bidbench is running at this address. Press Ctrl+C to stop it.');
    if (options.open)
      import('open')
        .then(({ default: open }) => open(host.url))
        .catch(() => tell('No browser could be started. Open the address yourself.'));
    await stopped;
    host.close();
  } finally {
    await workbench.close();
  }
}

export async function app(root: string, project: string | undefined, options: AppOptions): Promise<void> {
  if (project !== undefined && !existsSync(project)) {
    // `app` is the default command, so a mistyped one arrives here.
    if (!isProjectFile(project))
      throw new InputError(
        `${quote(project)} is neither a command nor a .${PROJECT_EXTENSION} project; see "bidbench --help"`,
      );
    Project.createIfMissing(project, installationAt(root));
  }
  if (!options.browser) {
    const launch = await launchElectron(root, project);
    if ('exitStatus' in launch) {
      process.exitCode = launch.exitStatus;
      return;
    }
    tell(`Electron cannot start here (${launch.obstacle}), so Bidbench runs in your browser instead.`);
    for (const line of launch.advice ?? []) tell(line);
  }
  await serve(root, project, options);
}
