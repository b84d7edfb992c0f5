import type { RunSummary } from '../../shared/project/project.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { ViewDialog } from '../components/ViewDialog.tsx';
import { hasRules } from '../rules/addRule.tsx';
import { StudyView } from '../study/StudyView.tsx';

async function showVerdict(run: RunSummary): Promise<void> {
  if (!(await hasRules([run]))) return;
  await showDialog((close) => (
    <ViewDialog title={`Verify run ${run.id}`} onClose={close}>
      <StudyView
        titled
        endsWithView
        auctionId={run.auctionId}
        runIds={[run.id]}
        question={{ kind: 'verify' }}
      />
    </ViewDialog>
  ));
}

export function verifyRun(run: RunSummary): void {
  attempt(showVerdict(run));
}
