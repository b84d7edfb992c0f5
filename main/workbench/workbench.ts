import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import type { InputOf, Method, OutputOf } from '../../shared/api/api.ts';
import type { FilePurpose } from '../../shared/api/app.ts';
import { InputError } from '../../shared/input/errors.ts';
import { PROJECT_EXTENSION, safeFileName } from '../../shared/project/project.ts';
import { freeName } from '../../shared/text/wording.ts';
import { defaultWorkers, Engine } from '../engine/engine.ts';
import { withFile } from './files/fileErrors.ts';
import type { Installation } from './installation.ts';
import { JobThreads } from './jobs/jobThreads.ts';
import { ProjectJobs } from './jobs/projectJobs.ts';
import { Preferences } from './preferences.ts';
import type { Places } from './preferences.ts';
import { Project } from './project/project.ts';
import { RuleFiles } from './ruleFiles.ts';

/** What a host gives the workbench. */
export interface Host {
  readonly installation: Installation;
  readonly places: Places;
  /** A native file dialog. Without one, the page shows its own. */
  readonly chooseFile?: (purpose: FilePurpose, defaultPath: string) => Promise<string | null>;
  /** Called when the open project or a preference changes. */
  readonly onChange?: () => void;
}

/** The handlers of the API's methods that start with `Area`. */
export type Handlers<Area extends string = string> = {
  [M in Extract<Method, `${Area}.${string}`>]: (input: InputOf<M>) => OutputOf<M> | Promise<OutputOf<M>>;
};

/** The state of the application: the open project, its jobs, the engine and the user's preferences. */
export class Workbench {
  readonly host: Host;
  readonly preferences: Preferences;
  current: Project | null = null;
  readonly jobs = new ProjectJobs();
  readonly threads: JobThreads;
  readonly rules: RuleFiles;
  private readonly engine: Engine;

  constructor(host: Host) {
    this.host = host;
    this.preferences = new Preferences(host.places.preferences);
    this.threads = new JobThreads(host.installation.jobWorker);
    // Two workers at least, so that a small run never waits behind a long one.
    this.engine = new Engine(host.installation.worker, {
      workers: Math.max(defaultWorkers(), 2),
      interactive: true,
    });
    this.rules = new RuleFiles(this.preferences, this.engine);
  }

  get project(): Project {
    if (!this.current) throw new InputError('No project is open.');
    return this.current;
  }

  /** A project that cannot be opened leaves the present one open. */
  async open(file: string): Promise<Project> {
    if (this.current?.path === path.resolve(file)) return this.current;
    const project = new Project(file, this.host.installation, this.engine);
    this.preferences.remember(project.path);
    await this.replace(project);
    return project;
  }

  create(file: string): Promise<Project> {
    Project.create(file, this.host.installation);
    return this.open(file);
  }

  /** The open project, or else a new one called after `name` in the projects folder. */
  async projectFor(name: string): Promise<Project> {
    return (
      this.current ??
      this.create(this.fileNamed(freeName(safeFileName(name), (each) => existsSync(this.fileNamed(each)))))
    );
  }

  /** In the projects folder, which is made if need be. */
  fileNamed(name: string): string {
    return path.join(this.projectsFolder(), `${name}.${PROJECT_EXTENSION}`);
  }

  /** Where a file dialog starts. */
  startingFolder(): string {
    return this.current ? path.dirname(this.current.path) : this.projectsFolder();
  }

  projectsFolder(): string {
    const { projects } = this.host.places;
    withFile(projects, () => mkdirSync(projects, { recursive: true }));
    return projects;
  }

  async replace(project: Project | null): Promise<void> {
    const previous = this.current;
    this.current = project;
    // Work that began with no project open goes on, and adds its auction to this one.
    if (previous) this.jobs.cancelAll();
    await previous?.close();
    this.host.onChange?.();
  }

  async close(): Promise<void> {
    await this.replace(null);
    await this.jobs.close();
    this.threads.close();
    this.engine.close();
  }
}
