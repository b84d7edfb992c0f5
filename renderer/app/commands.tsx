import type { CommandId } from '../../shared/api/commands.ts';
import type { CopyChoices } from '../../shared/api/sharing.ts';
import { CLOCK_EXAMPLE } from '../../shared/clock/clockExperiments.ts';
import { ruleComparison } from '../../shared/game/gameExperiments.ts';
import { readyGame } from '../../shared/game/readyGames.ts';
import { call } from '../api/call.ts';
import { commitOpenCell } from '../api/editors.ts';
import { runJob } from '../api/jobs.ts';
import { pickFiles } from '../components/pickFiles.ts';
import { ExperimentDialog } from '../experiment/ExperimentDialog.tsx';
import { startExperiment } from '../experiment/startExperiment.ts';
import { GenerateDialog } from '../generate/GenerateDialog.tsx';
import { importFiles } from '../import/importFiles.tsx';
import { BringDialog } from '../sharing/BringDialog.tsx';
import { CopyDialog } from '../sharing/CopyDialog.tsx';
import { showDialog } from './dialogs.tsx';
import { FileDialog } from './FileDialog.tsx';
import type { FileRequest } from './FileDialog.tsx';
import { attempt } from './notices.ts';
import { addAuction, leaveProject, openProject, saveCopy } from './projectActions.ts';
import { SettingsDialog } from './SettingsDialog.tsx';
import { TrashDialog } from './trash.tsx';

async function chooseFile(request: FileRequest & { purpose: 'open' | 'save' }): Promise<void> {
  if (!(await call('app.catalogue', {})).nativeDialogs)
    return showDialog((close) => <FileDialog {...request} onClose={close} />);
  const path = await call('files.choose', { purpose: request.purpose, name: request.name });
  // A native dialog has already asked before replacing a file.
  if (path !== null) await request.onChoose(path, true);
}

const ACTIONS: Record<CommandId, () => Promise<unknown>> = {
  'new-project': () =>
    chooseFile({
      title: 'New project',
      verb: 'Create',
      purpose: 'save',
      name: 'Untitled',
      onChoose: (path) => leaveProject(() => call('project.create', { path })),
    }),
  'open-project': () =>
    chooseFile({ title: 'Open project', verb: 'Open', purpose: 'open', name: '', onChoose: openProject }),
  async 'save-copy'() {
    const options = await showDialog<CopyChoices>((close) => <CopyDialog onClose={close} />);
    if (!options) return;
    await chooseFile({
      title: 'Save a copy',
      verb: 'Save',
      purpose: 'save',
      name: options.anonymous ? 'Anonymous copy' : `${(await call('app.state', {})).project?.name} (copy)`,
      mayReplace: true,
      onChoose: (path, replace, watcher) => saveCopy(path, replace, options, watcher),
    });
  },
  bring: () =>
    chooseFile({
      title: 'Bring auctions from a project',
      verb: 'Open',
      purpose: 'open',
      name: '',
      async onChoose(path) {
        const auctions = await call('others.list', { path });
        attempt(showDialog((close) => <BringDialog path={path} auctions={auctions} onClose={close} />));
      },
    }),
  experiment: () => showDialog((close) => <ExperimentDialog onClose={close} />),
  equilibria: () => startExperiment(ruleComparison(readyGame('llg'))),
  clocks: () => startExperiment(CLOCK_EXAMPLE),
  trash: () => showDialog((close) => <TrashDialog onClose={() => close()} />),
  'close-project': () => leaveProject(() => call('project.close', {})),
  'project-settings': () => showDialog((close) => <SettingsDialog onClose={close} />),
  'new-auction': () => addAuction(() => call('auctions.create', {})),
  import: async () => importFiles(await pickFiles()),
  generate: () =>
    showDialog((close) => (
      <GenerateDialog
        onGenerate={(input, watcher) => addAuction(() => runJob('generate', input, watcher))}
        onClose={close}
      />
    )),
};

export function runCommand(command: CommandId): void {
  commitOpenCell();
  attempt(ACTIONS[command]());
}
