import { rmSync } from 'node:fs';
import type { CopyChoices } from '../../../shared/api/sharing.ts';
import { replaceProjectFile } from '../../store/projectFile.ts';
import { ProjectStore } from '../../store/projectStore.ts';
import { withFile } from '../files/fileErrors.ts';
import { planCopy } from './copyPlan.ts';
import { checkCopyTarget } from './ownFile.ts';
import { transferAuction, transferRuns } from './transfer.ts';
import { withEdits } from './unsavedEdits.ts';
import type { Source } from './unsavedEdits.ts';

function fill(target: ProjectStore, source: ProjectStore, choices: CopyChoices): void {
  const { settings, runIds, pseudonyms } = planCopy(source, choices);
  const transfer = { source, target, runIds, pseudonyms, keepRunIds: true };
  target.configure(settings);
  for (const [index, { id, name }] of source.auctions.list().entries())
    transferRuns(transfer, transferAuction(transfer, id, pseudonyms ? `Auction ${index + 1}` : name));
}

/** A copy that leaves something out is built afresh, so that nothing of it stays in a free page. */
function buildAfresh(source: ProjectStore, target: string, choices: CopyChoices, migrations: string): void {
  const partial = `${target}.${crypto.randomUUID()}.partial`;
  try {
    ProjectStore.create(partial, migrations);
    const copy = new ProjectStore(partial, migrations);
    try {
      copy.together(() => fill(copy, source, choices));
    } finally {
      copy.close();
    }
    replaceProjectFile(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}

export function saveCopy(project: Source, target: string, choices: CopyChoices): void {
  checkCopyTarget(project.path, target);
  withEdits(project, choices.edits ?? [], (store) =>
    withFile(target, () => {
      if (choices.withoutRuns || choices.anonymous)
        buildAfresh(store, target, choices, project.installation.migrations);
      else store.copyTo(target);
    }),
  );
}
