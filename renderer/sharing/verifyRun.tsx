import type { RunSummary } from '../../shared/project/project.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { ViewDialog } from '../components/ViewDialog.tsx';
import { StudyView } from '../study/StudyView.tsx';

export function verifyRun(run: RunSummary): void {
  attempt(
    showDialog((close) => (
      <ViewDialog title={`Verify run ${run.id}`} onClose={close}>
        <StudyView
          titled
          endsWithView
          auctionId={run.auctionId}
          runIds={[run.id]}
          question={{ kind: 'verify' }}
        />
      </ViewDialog>
    )),
  );
}
