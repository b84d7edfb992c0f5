import path from 'node:path';
import { InputError } from '../../../../shared/input/errors.ts';
import { recordsTable, tablesWorkbook } from '../../../formats/report/dataTable.ts';
import type { Results } from '../../../studies/experiments/results.ts';
import { writeOutput } from '../../../workbench/files/writeOutput.ts';

/** Extensions that promise another format than CSV. Any other name, such as cells.txt or a pipe's, gets CSV. */
const NOT_WRITTEN = /^\.(html?|xls[mb]?|ods|pdf|zip|parquet|cats|lp|mps|svg|png)$/;

const extensionOf = (file: string): string => path.extname(file).toLowerCase();

/** To be called before an experiment runs, so that a wrong name costs no time. */
export function checkCellsFile(file: string | undefined): void {
  if (file !== undefined && NOT_WRITTEN.test(extensionOf(file)))
    throw new InputError(`${file}: the cells are written as .csv, .xlsx or .json`);
}

export async function writeCells(file: string, results: Results): Promise<void> {
  const extension = extensionOf(file);
  if (extension === '.xlsx')
    writeOutput(file, await tablesWorkbook([recordsTable('Cells', results.records())]));
  else
    writeOutput(
      file,
      extension === '.json' ? `${JSON.stringify(results.records(), null, 2)}\n` : results.tidyCsv(),
    );
}
