import type * as Electron from 'electron';
import type { ShellState, Start } from './protocol.ts';
import { WorkbenchProcess } from './workbenchProcess.ts';
import type { ProcessEvents } from './workbenchProcess.ts';

/** After this many deaths within the period, starting again unasked would only repeat them. */
const CRASH_LOOP = { deaths: 3, periodMs: 5 * 60_000 };

export type Recovery = 'retry' | 'close-project';

interface Supervision extends Pick<ProcessEvents, 'changed' | 'chooseFile'> {
  /** The workbench takes requests. After a death, `news` tells the user what happened. */
  readonly ready: (news: readonly string[]) => void;
  /** The requests under way will never be answered. */
  readonly stopped: (reason: string) => void;
  readonly askHowToGoOn: (trouble: string, project: string | null) => Promise<Recovery>;
}

/** Keeps a workbench running: when its process dies, another starts with the same project open. */
export class Supervisor {
  /** The path of the open project. */
  project: string | null = null;
  private readonly electron: typeof Electron;
  private readonly entry: string;
  private readonly places: Omit<Start, 'project'>;
  private readonly shell: Supervision;
  private process: WorkbenchProcess;
  private isReady = false;
  private isClosing = false;
  private deaths: number[] = [];
  private news: string[] = [];

  constructor(electron: typeof Electron, entry: string, places: Omit<Start, 'project'>, shell: Supervision) {
    this.electron = electron;
    this.entry = entry;
    this.places = places;
    this.shell = shell;
    this.process = this.start();
  }

  /** What closing would stop, as sentences. */
  get losses(): readonly string[] {
    return this.process.losses;
  }

  /** A port straight to the workbench, so that no request passes through this process. There is none while it starts. */
  connect(): Electron.MessagePortMain | undefined {
    if (!this.isReady) return undefined;
    const { port1, port2 } = new this.electron.MessageChannelMain();
    this.process.connect(port1);
    return port2;
  }

  close(): Promise<void> {
    this.isClosing = true;
    return this.process.close();
  }

  private start(): WorkbenchProcess {
    const start = { ...this.places, project: this.project };
    return new WorkbenchProcess(this.electron, this.entry, start, {
      chooseFile: this.shell.chooseFile,
      changed: (state: ShellState) => {
        this.project = state.project;
        this.shell.changed(state);
      },
      started: () => {
        this.isReady = true;
        this.shell.ready(this.news.splice(0));
      },
      cannotReopen: (reason) => {
        void this.process.close();
        void this.ask(`${this.news[0]} The project could not be opened again: ${reason}`);
      },
      died: (cause) => this.recover(cause),
    });
  }

  private recover(cause: string): void {
    if (this.isReady || this.news.length === 0) {
      const interrupted = this.losses.length > 0 ? ['The work under way was interrupted.'] : [];
      this.news = [cause, 'It has been started again, and what was saved is safe.', ...interrupted];
    }
    this.isReady = false;
    this.shell.stopped(`${cause} Please try again.`);
    const now = Date.now();
    this.deaths = [...this.deaths.filter((time) => now - time < CRASH_LOOP.periodMs), now];
    if (this.deaths.length < CRASH_LOOP.deaths) this.process = this.start();
    else void this.ask(`${cause} It has stopped ${this.deaths.length} times in a few minutes.`);
  }

  private async ask(trouble: string): Promise<void> {
    if ((await this.shell.askHowToGoOn(trouble, this.project)) === 'close-project') this.project = null;
    if (!this.isClosing) this.process = this.start();
  }
}
