import path from 'node:path';
import { InputError } from '../../../../shared/input/errors.ts';
import { REPORT_FORMATS } from '../../../../shared/project/project.ts';
import type { ReportFormat } from '../../../../shared/project/project.ts';
import { listed } from '../../../../shared/text/wording.ts';
import { writeOutput } from '../../../workbench/files/writeOutput.ts';
import { writtenReport } from '../../../workbench/reports/reports.ts';
import type { ReportRequest } from '../../../workbench/reports/reports.ts';
import { tell } from '../terminal.ts';
import { withProject } from '../withProject.ts';
import { chosenRuns } from './projectCommands.ts';

interface Options {
  readonly run?: number[];
  readonly output: string;
  readonly tidy?: boolean;
  readonly public?: boolean;
  readonly notice?: string;
  readonly notices?: boolean;
}

export function reportFormatOf({ output, tidy, notices }: Options): ReportFormat {
  const extension = path.extname(output).slice(1).toLowerCase().replace(/^htm$/, 'html');
  if (notices && extension !== 'zip')
    throw new InputError(`${output}: --notices writes a .zip file; for one winner's notice, use --notice`);
  const format = notices ? 'html' : REPORT_FORMATS.find((each) => each === extension);
  if (!format) throw new InputError(`${output}: a report is written as .html, .xlsx or .csv`);
  if (tidy && format === 'html') throw new InputError(`${output}: --tidy is for an .xlsx or .csv file`);
  return format;
}

function versionOf(options: Options): ReportRequest['version'] {
  if (options.public) return 'public';
  return options.notices || options.notice !== undefined ? 'notice' : 'whole';
}

export function report(root: string, file: string, options: Options): Promise<void> {
  const { run, output, tidy, notice } = options;
  const [format, version] = [reportFormatOf(options), versionOf(options)];
  return withProject(root, file, { onlyRead: true }, async (project) => {
    const runIds = chosenRuns(project, run);
    if (version !== 'whole' && runIds.length > 1)
      throw new InputError(
        `a public version or a notice is of one run; choose from ${listed(runIds.map(String))} with --run`,
      );
    const { bytes } = await writtenReport(project, {
      runIds,
      format,
      version,
      layout: tidy ? 'tidy' : 'sections',
      winner: notice,
      wholeProject: run === undefined,
    });
    writeOutput(output, bytes);
    tell(`Wrote ${output}.`);
  });
}
