import type { ReactElement } from 'react';
import type { ReportFormat } from '../../shared/project/project.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import { exportFile } from '../jobs/exportFile.ts';
import { OtherVersionsDialog } from './OtherVersionsDialog.tsx';
import type { OtherVersion } from './OtherVersionsDialog.tsx';

export const FORMAT_LABELS: readonly (readonly [ReportFormat, string])[] = [
  ['html', 'Web page, to print or save as PDF'],
  ['xlsx', 'Excel workbook'],
  ['csv', 'CSV'],
];

async function exportOtherVersion(runIds: readonly number[]): Promise<void> {
  const chosen = await showDialog<OtherVersion>((close) => (
    <OtherVersionsDialog ofOneRun={runIds.length === 1} onClose={close} />
  ));
  if (chosen) await exportFile('report', { runIds, ...chosen });
}

export function ExportReport({ runIds }: { runIds: readonly number[] }): ReactElement {
  return (
    <MenuButton
      label="Export the report"
      entries={[
        ...FORMAT_LABELS.map(([format, label]) => ({
          label,
          onClick: () => attempt(exportFile('report', { runIds, format, layout: 'tidy' })),
        })),
        'divider',
        { label: 'Public version, notices and more…', onClick: () => attempt(exportOtherVersion(runIds)) },
      ]}
    />
  );
}
