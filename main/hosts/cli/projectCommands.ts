import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { REPORT_FORMATS } from '../../../shared/project.ts';
import type { CopyOptions } from '../../../shared/project.ts';
import { counted, listed, quote } from '../../../shared/wording.ts';
import type { Verification } from '../../analysis/verify.ts';
import { writeReport } from '../../formats/report/writeReport.ts';
import { withFile } from '../../workbench/fileErrors.ts';
import type { Project } from '../../workbench/project.ts';
import { reportOn } from '../../workbench/reports.ts';
import { bringOver, reading } from '../../workbench/sharing/otherProjects.ts';
import { saveCopy } from '../../workbench/sharing/saveCopy.ts';
import { installationAt } from '../installation.ts';
import { documentText } from './documentText.ts';
import { print, printable, printJson, tell } from './terminal.ts';
import { withProject } from './withProject.ts';

function chosenRuns({ store }: Project, named?: readonly number[]): number[] {
  return [...new Set(named ?? store.runs.all().flatMap(({ id, welfare }) => (welfare === null ? [] : id)))];
}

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
    withFile(output, () => writeFileSync(output, bytes));
    tell(`Wrote ${output}.`);
  });
}

export function verify(
  root: string,
  file: string,
  { run, json }: { run?: number[]; json?: boolean },
): Promise<void> {
  return withProject(root, file, { onlyRead: true }, async (project) => {
    const runs = [];
    for (const id of chosenRuns(project, run)) {
      const { document, data } = await project.studies.work('verify', {
        auctionId: '',
        runIds: [id],
        question: { kind: 'verify' },
      });
      runs.push({ run: id, ...(data as Verification), explanation: documentText(document) });
      if (!json) print(`${documentText(document)}\n`);
    }
    if (json) printJson({ runs });
    else if (runs.length === 0) tell('The project has no finished run.');
    if (runs.some(({ matches }) => matches === false)) process.exitCode = 1;
  });
}

export function copy(
  root: string,
  file: string,
  target: string,
  options: CopyOptions & { replace?: boolean },
): Promise<void> {
  if (existsSync(target) && !options.replace)
    throw new InputError(`${target} already exists; choose another name, or add --replace`);
  return withProject(root, file, { onlyRead: true }, async (project) => {
    await saveCopy(project, target, options);
    tell(`Wrote ${target}.`);
  });
}

export function bring(
  root: string,
  file: string,
  other: string,
  options: { auction?: string[]; withoutRuns?: boolean },
): Promise<void> {
  const { migrations } = installationAt(root);
  const all = reading(other, migrations, (source) => source.auctions.list());
  const names = all.map(({ name }) => name);
  const unknown = options.auction?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `${other} has no auction ${quote(unknown)}; it has ${listed(names.map(quote)) || 'none'}`,
    );
  const chosen = all.filter(({ name }) => options.auction?.includes(name) ?? true);
  return withProject(root, file, { create: true }, (project) => {
    reading(other, migrations, (source) => bringOver(project, source, chosen, !options.withoutRuns));
    tell(`Added ${counted(chosen.length, 'auction')} to ${file}.`);
  });
}

export function trash(
  root: string,
  file: string,
  { restore = [], empty }: { restore?: number[]; empty?: boolean },
): Promise<void> {
  return withProject(root, file, {}, ({ store }) => {
    for (const id of restore) store.trash.restore(id);
    if (empty) store.trash.empty();
    const lines = store.trash
      .list()
      .map(({ id, title, deletedAt }) => `${id}  ${deletedAt}  ${printable(title)}`);
    print(lines.join('\n') || 'The trash is empty.');
  });
}
