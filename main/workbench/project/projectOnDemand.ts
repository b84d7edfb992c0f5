import type { Auction } from '../../../shared/auction/auction.ts';
import type { Scenario } from '../../../shared/auction/scenario.ts';
import { VERSION } from '../../../shared/project/version.ts';
import type { CellResult, Experiment } from '../../../shared/studies/experiment.ts';
import type { Archive } from '../../engine/archive.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Variant } from '../../engine/variant.ts';
import { withFile } from '../files/fileErrors.ts';
import type { Installation } from '../installation.ts';
import { Project } from './project.ts';
import { addScenario } from './subjects.ts';

/** A project that is opened, or made, only once there is something to keep, so that bad input leaves no file. */
export class ProjectOnDemand {
  private readonly file: string;
  private readonly installation: Installation;
  private readonly engine: Engine;
  private project?: Project;

  constructor(file: string, installation: Installation, engine: Engine) {
    this.file = file;
    this.installation = installation;
    this.engine = engine;
  }

  /** Keeps the runs and answers about `base`. It and its scenarios join the project when they are first used. */
  archiveOf(base: Auction): Archive {
    const ids = new Map<Scenario | undefined, string>();
    const within = <T>({ scenario }: Variant, work: (project: Project, id: string) => T): T => {
      const project = this.open();
      return withFile(this.file, () => {
        let id = ids.get(scenario);
        id ??= scenario ? addScenario(project.store, project.adopt(base), scenario) : project.adopt(base);
        ids.set(scenario, id);
        return work(project, id);
      });
    };
    return {
      startRuns: (variant, settings) => within(variant, (project, id) => project.startRuns([id], settings)),
      earlierRun: (variant, settings) => within(variant, (project, id) => project.earlierRun(id, settings)),
      saveStudy: (variant, runIds, question, document) =>
        within(variant, ({ studies }, auctionId) =>
          studies.save(studies.keyOf({ auctionId, runIds, question }), document),
        ),
    };
  }

  /** Keeps an experiment whose cells, in order, were worked out without the project. */
  keepExperiment(
    experiment: Experiment,
    cells: readonly CellResult[],
    auctions?: ReadonlyMap<string, Auction>,
  ): void {
    const { experiments, store } = this.open();
    withFile(this.file, () =>
      store.experiments.record(experiments.add(experiment, auctions), cells.entries(), [VERSION]),
    );
  }

  async close(): Promise<void> {
    await this.project?.close();
  }

  private open(): Project {
    if (!this.project) {
      Project.createIfMissing(this.file, this.installation);
      this.project = new Project(this.file, this.installation, this.engine);
    }
    return this.project;
  }
}
