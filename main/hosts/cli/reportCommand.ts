import path from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { REPORT_FORMATS } from '../../../shared/project.ts';
import { writeReport } from '../../formats/report/writeReport.ts';
import { reportOn } from '../../workbench/reports.ts';
import { writeOutput } from '../../workbench/writeOutput.ts';
import { chosenRuns } from './projectCommands.ts';
import { tell } from './terminal.ts';
import { withProject } from './withProject.ts';

export function report(
  root: string,
  file: string,
  { run, output }: { run?: number[]; output: string },
): Promise<void> {
  const extension = path.extname(output).slice(1).toLowerCase().replace(/^htm$/, 'html');
  const format = REPORT_FORMATS.find((each) => each === extension);
  if (!format) throw new InputError(`${output}: a report is written as .html, .xlsx or .csv`);
  return withProject(root, file, { onlyRead: true }, async (project) => {
    const bytes = await writeReport(await reportOn(project, chosenRuns(project, run)), format);
    writeOutput(output, bytes);
    tell(`Wrote ${output}.`);
  });
}
