import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import type { ReactElement } from 'react';
import { attempt, notify } from '../app/notices.ts';
import { downloadTable } from './downloadTable.ts';
import type { Rows } from './downloadTable.ts';
import { MenuButton } from './MenuButton.tsx';

interface Props {
  /** Names the table in the button's label. */
  readonly what: string;
  /** Names the file. */
  readonly name: string;
  readonly table: () => Rows;
  /** Shown afterwards. */
  readonly note?: string;
}

export function ExportTable({ what, name, table, note }: Props): ReactElement {
  const exportAs = (format: 'csv' | 'xlsx'): void =>
    attempt(downloadTable(name, table(), format).then(() => note && notify('warning', note)));
  return (
    <MenuButton
      label={`Export the ${what}`}
      icon={<FileDownloadOutlined />}
      entries={[
        { label: 'CSV', onClick: () => exportAs('csv') },
        { label: 'Excel workbook', onClick: () => exportAs('xlsx') },
      ]}
    />
  );
}
