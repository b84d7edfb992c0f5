import type * as Electron from 'electron';
import type { FilePurpose } from '../../../shared/api/app.ts';
import type { ShellState, Start, ToShell, ToWorkbench } from './protocol.ts';

/** The name under which Electron lists the process. */
export const SERVICE_NAME = 'Bidbench workbench';
/** A process that has not saved its runs and ended by then is stuck. */
const CLOSING_MS = 15_000;

export interface ProcessEvents {
  readonly started: () => void;
  readonly changed: (state: ShellState) => void;
  readonly chooseFile: (purpose: FilePurpose, defaultPath: string) => Promise<string | null>;
  readonly cannotReopen: (reason: string) => void;
  /** It ended without being asked to. `cause` is a sentence for the user. */
  readonly died: (cause: string) => void;
}

/** One life of the utility process that runs the workbench. */
export class WorkbenchProcess {
  /** What closing would stop, as sentences. */
  losses: readonly string[] = [];
  private readonly child: Electron.UtilityProcess;
  private readonly exited: Promise<unknown>;
  private closing?: Promise<void>;
  private isAlive = true;

  constructor(electron: typeof Electron, entry: string, start: Start, events: ProcessEvents) {
    this.child = electron.utilityProcess.fork(entry, [], {
      serviceName: SERVICE_NAME,
      stdio: ['ignore', 'inherit', 'pipe'],
    });
    // A full heap has the exit code of any other crash. Only V8's last words tell them apart.
    let heapIsFull = false;
    const hear = (words: string): void =>
      void (heapIsFull ||= /OOM error in V8|Allocation failed/.test(words));
    this.child.stderr?.on('data', (chunk: Buffer) => {
      hear(chunk.toString());
      console.error(chunk.toString().trimEnd());
    });
    this.child.on('error', (_type, _location, report) => hear(report));
    this.child.on('message', (message: ToShell) => this.receive(message, events));
    this.exited = new Promise((resolve) => this.child.once('exit', resolve));
    this.child.once('exit', () => {
      this.isAlive = false;
      const cause = heapIsFull ? 'ran out of memory' : 'stopped unexpectedly';
      if (!this.closing) events.died(`Bidbench's background process ${cause}.`);
      this.losses = [];
    });
    this.post({ kind: 'start', ...start });
  }

  /** The workbench answers the requests that arrive on `port`. */
  connect(port: Electron.MessagePortMain): void {
    this.post({ kind: 'connect' }, [port]);
  }

  /** Resolves once runs under way are saved as cancelled, and the process has ended. */
  close(): Promise<void> {
    return (this.closing ??= this.end());
  }

  private async end(): Promise<void> {
    this.post({ kind: 'close' });
    const patience = Promise.withResolvers<void>();
    const timer = setTimeout(patience.resolve, CLOSING_MS);
    await Promise.race([this.exited, patience.promise]);
    clearTimeout(timer);
    // A stuck process would never get round to the gentler signal of `child.kill()`.
    if (this.isAlive && this.child.pid !== undefined) process.kill(this.child.pid, 'SIGKILL');
  }

  private post(message: ToWorkbench, ports?: Electron.MessagePortMain[]): void {
    if (this.isAlive) this.child.postMessage(message, ports ?? []);
  }

  private receive(message: ToShell, events: ProcessEvents): void {
    if (this.closing) return;
    switch (message.kind) {
      case 'started':
        return events.started();
      case 'cannot-reopen':
        return events.cannotReopen(message.reason);
      case 'state':
        return events.changed(message.state);
      case 'losses':
        this.losses = message.losses;
        return;
      case 'choose':
        void events
          .chooseFile(message.purpose, message.defaultPath)
          .catch(() => null)
          .then((file) => this.post({ kind: 'chosen', id: message.id, file }));
    }
  }
}
