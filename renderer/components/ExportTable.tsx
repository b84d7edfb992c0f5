import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import type { ReactElement } from 'react';
import { attempt } from '../app/notices.ts';
import { downloadTable } from './downloads.ts';
import type { Table } from './downloads.ts';
import { MenuButton } from './MenuButton.tsx';

/** `what` names the table in the button's label, and `name` in the file's. */
export function ExportTable({
  what,
  name,
  table,
}: {
  what: string;
  name: string;
  table: () => Table;
}): ReactElement {
  return (
    <MenuButton
      label={`Export the ${what}`}
      icon={<FileDownloadOutlined />}
      entries={[
        { label: 'CSV', onClick: () => attempt(downloadTable(name, table(), 'csv')) },
        { label: 'Excel workbook', onClick: () => attempt(downloadTable(name, table(), 'xlsx')) },
      ]}
    />
  );
}
