import path from 'node:path';
import { ProjectStore } from '../../store/projectStore.ts';
import { withFile } from '../files/fileErrors.ts';
import { isSameFile } from '../files/sameFile.ts';
import type { Project } from '../project/project.ts';
import type { BringPlan } from './bringPlan.ts';
import { transferAuction, transferRuns } from './transfer.ts';
import type { NewOwners } from './transfer.ts';

/**
 * The other project is never written to, even if it is of an older format. If it is the `open` one, that
 * connection reads it, as a second would wait for the first one's writes.
 */
export function reading<T>(
  file: string,
  migrations: string,
  read: (store: ProjectStore) => T,
  open?: Pick<Project, 'path' | 'store'>,
): T {
  if (open && isSameFile(file, open.path)) return read(open.store);
  const store = withFile(file, () => new ProjectStore(path.resolve(file), migrations, { onlyRead: true }));
  try {
    return read(store);
  } finally {
    store.close();
  }
}

/** An analysis speaks of its runs by their numbers, which are others in the new project. */
function renumbered(
  documentJson: string,
  runIds: readonly number[],
  newIds: ReadonlyMap<number, number>,
): string {
  return documentJson.replace(/(?<=\b[Rr]un )\d+\b/g, (id) =>
    runIds.includes(Number(id)) ? String(newIds.get(Number(id))) : id,
  );
}

function bringExperiment(source: ProjectStore, target: ProjectStore, id: string): void {
  const stored = source.experiments.get(id);
  const newId = target.experiments.add(stored, source.experiments.auctionsOf(id), id);
  target.experiments.record(newId, source.experiments.resultsOf(id), stored.versions);
}

/** All or none. Gives the auctions' new ids. */
export function bringOver(source: ProjectStore, target: ProjectStore, plan: BringPlan): string[] {
  const transfer = { source, target, runIds: plan.runIds };
  return target.together(() => {
    const owners: NewOwners = new Map(
      plan.auctions.flatMap(({ id, newName }) => [...transferAuction(transfer, id, newName)]),
    );
    const newIds = transferRuns(transfer, owners);
    for (const study of plan.studies) {
      const runIds = study.runIds.map((id) => newIds.get(id) as number);
      const document = renumbered(source.wholeStudies.documentJsonOf(study.id), study.runIds, newIds);
      target.wholeStudies.insert(
        { ...study, ...owners.get(study.scenarioId ?? study.auctionId), runIds },
        document,
      );
    }
    for (const { id } of plan.experiments) bringExperiment(source, target, id);
    return plan.auctions.flatMap(({ id }) => owners.get(id)?.auctionId ?? []);
  });
}
