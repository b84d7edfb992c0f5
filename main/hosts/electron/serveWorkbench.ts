import type * as Electron from 'electron';
import { messageOf } from '../../../shared/input/errors.ts';
import { MAX_REQUEST_BYTES } from '../../../shared/input/sizeLimits.ts';
import { interruptions } from '../../../shared/project/project.ts';
import { createWorkbenchApi } from '../../workbench/api/workbenchApi.ts';
import type { WorkbenchApi } from '../../workbench/api/workbenchApi.ts';
import { userPlaces } from '../../workbench/preferences.ts';
import { installationAt } from '../installation.ts';
import { TOO_LARGE } from './protocol.ts';
import type { Letter, Start, ToShell, ToWorkbench } from './protocol.ts';

const WATCH_MS = 200;

type Tell = (message: ToShell) => void;

/**
 * A window must decide at once whether to close, so the shell is told beforehand what closing would stop.
 * Work begins only with a request, but may end at any time, so it is watched for as long as it lasts.
 */
function lossReporter(workbench: WorkbenchApi, tell: Tell): () => void {
  let told = '';
  let timer: NodeJS.Timeout | undefined;
  return function report(): void {
    const losses = interruptions(workbench.underWay());
    if (losses.join() !== told) tell({ kind: 'losses', losses });
    told = losses.join();
    clearTimeout(timer);
    if (losses.length > 0) timer = setTimeout(report, WATCH_MS);
  };
}

function answerPage(port: Electron.MessagePortMain, workbench: WorkbenchApi, reportLosses: () => void): void {
  async function answer({ id, json }: Letter): Promise<void> {
    const pending = Buffer.byteLength(json) > MAX_REQUEST_BYTES ? TOO_LARGE : workbench.answer(json);
    reportLosses();
    const reply = await pending;
    reportLosses();
    port.postMessage({ id, json: reply } satisfies Letter);
  }
  port.on('message', ({ data }) => void answer(data as Letter));
  port.start();
}

/** Runs the workbench in a utility process, where neither long work nor a full heap can take the window with it. */
export function serveWorkbench(process: Pick<NodeJS.Process, 'parentPort' | 'on' | 'exit'>): void {
  const { parentPort } = process;
  const tell: Tell = (message) => parentPort.postMessage(message);

  async function start({ root, documents, project }: Start): Promise<void> {
    const choices = new Map<number, (file: string | null) => void>();
    let asked = 0;
    const workbench = createWorkbenchApi({
      installation: installationAt(root),
      places: userPlaces(documents),
      chooseFile: (purpose, defaultPath) =>
        new Promise((resolve) => {
          choices.set(++asked, resolve);
          tell({ kind: 'choose', id: asked, purpose, defaultPath });
        }),
      onChange: () => void tellState(),
    });
    async function tellState(): Promise<void> {
      const { project: open, recent, theme } = await workbench.call('app.state', {});
      tell({ kind: 'state', state: { project: open?.path ?? null, recent, theme } });
    }
    const reportLosses = lossReporter(workbench, tell);
    let closing: Promise<void> | undefined;
    const close = (): void => void (closing ??= workbench.close().finally(() => process.exit(0)));

    parentPort.on('message', ({ data, ports }) => {
      const message = data as ToWorkbench;
      if (message.kind === 'connect') answerPage(ports[0], workbench, reportLosses);
      else if (message.kind === 'close') close();
      else if (message.kind === 'chosen') {
        choices.get(message.id)?.(message.file);
        choices.delete(message.id);
      }
    });
    // Logging out, or closing the terminal, signals every process of the application at once.
    process.on('SIGTERM', close).on('SIGHUP', close);
    // Ctrl+C reaches the shell too, which asks the user before it stops any work.
    process.on('SIGINT', () => {});

    try {
      if (project !== null) await workbench.call('project.open', { path: project });
    } catch (error) {
      return tell({ kind: 'cannot-reopen', reason: messageOf(error) });
    }
    await tellState();
    tell({ kind: 'started' });
  }

  parentPort.once('message', ({ data }) => {
    start(data as Start).catch((error: unknown) => {
      // A utility process outlives a rejected promise, and the page would wait for ever.
      console.error(error);
      process.exit(1);
    });
  });
}
