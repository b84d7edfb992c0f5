import type { ReactElement } from 'react';
import type { ReportFormat } from '../../shared/project.ts';
import { call } from '../api/call.ts';
import { attempt, perform } from '../app/notices.ts';
import { blobOf, download } from '../components/downloads.ts';
import { MenuButton } from '../components/MenuButton.tsx';

const FORMATS: readonly (readonly [ReportFormat, string])[] = [
  ['html', 'Web page, to print or save as PDF'],
  ['xlsx', 'Excel workbook'],
  ['csv', 'CSV'],
];

export function ExportReport({ runIds }: { runIds: readonly number[] }): ReactElement {
  async function exportAs(format: ReportFormat): Promise<void> {
    const { fileName, base64 } = await perform(() => call('reports.export', { runIds, format }));
    download(fileName, blobOf(base64));
  }
  return (
    <MenuButton
      label="Export the report"
      entries={FORMATS.map(([format, label]) => ({ label, onClick: () => attempt(exportAs(format)) }))}
    />
  );
}
