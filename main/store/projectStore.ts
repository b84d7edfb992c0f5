import type { Database } from 'better-sqlite3';
import { settingsSchema } from '../../shared/api/app.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { MEGABYTE } from '../../shared/input/sizeLimits.ts';
import type { ProjectSettings } from '../../shared/project/project.ts';
import { AuctionStore } from './auctionStore.ts';
import { ExperimentStore } from './experimentStore.ts';
import { readMigrations } from './migrations.ts';
import { copyProjectFile, createProjectFile, openProjectFile } from './projectFile.ts';
import type { Opening } from './projectFile.ts';
import { RunStore } from './runStore.ts';
import { ScenarioStore } from './scenarioStore.ts';
import { StudyStore } from './studyStore.ts';
import { Trash } from './trash.ts';
import { readUntrusted } from './untrusted.ts';
import { WholeStudies } from './wholeStudies.ts';

const LARGEST_IMAGE = 500 * MEGABYTE;

/** One open project file. Every method that changes it has committed when it returns. */
export class ProjectStore {
  readonly auctions: AuctionStore;
  readonly scenarios: ScenarioStore;
  readonly runs: RunStore;
  readonly studies: StudyStore;
  readonly wholeStudies: WholeStudies;
  readonly experiments: ExperimentStore;
  readonly trash: Trash;
  private readonly database: Database;

  static create(file: string, migrationsFolder: string): void {
    createProjectFile(file, readMigrations(migrationsFolder));
  }

  constructor(file: string, migrationsFolder: string, opening: Opening = {}) {
    this.database = openProjectFile(file, readMigrations(migrationsFolder), opening);
    this.experiments = new ExperimentStore(this.database);
    this.trash = new Trash(this.database);
    this.auctions = new AuctionStore(this.database);
    this.scenarios = new ScenarioStore(this.database);
    this.runs = new RunStore(this.database);
    this.studies = new StudyStore(this.database);
    this.wholeStudies = new WholeStudies(this.database);
    try {
      for (const { id } of readUntrusted(this.database, () => this.auctions.list())) this.scenarios.list(id);
      this.settings();
      this.experiments.list();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  settings(): ProjectSettings {
    return readUntrusted(this.database, () =>
      parseWith(
        settingsSchema,
        this.database.prepare('SELECT currency, decimals, notes FROM project').get(),
        "the project's settings",
      ),
    );
  }

  configure({ currency, decimals, notes }: ProjectSettings): void {
    this.database
      .prepare('UPDATE project SET currency = ?, decimals = ?, notes = ?')
      .run(currency, decimals, notes);
  }

  /** Makes all of the change in one transaction. */
  together<T>(change: () => T): T {
    return this.database.transaction(change).immediate();
  }

  /**
   * The whole project as it is now, for another thread to read without holding up this one's writes.
   * Undefined for a project so large that the other thread must read the file itself.
   */
  image(): Uint8Array | undefined {
    const [pages, pageSize] = ['page_count', 'page_size'].map((name) =>
      Number(this.database.pragma(name, { simple: true })),
    );
    return pages * pageSize > LARGEST_IMAGE ? undefined : this.database.serialize();
  }

  copyTo(file: string): void {
    copyProjectFile(this.database, file);
  }

  close(): void {
    this.database.close();
  }
}
