import { existsSync } from 'node:fs';
import type { CopyChoices, TransferPreview } from '../../../../shared/api/sharing.ts';
import { InputError } from '../../../../shared/input/errors.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { counted, listed, quote } from '../../../../shared/text/wording.ts';
import { listTrash } from '../../../workbench/project/listTrash.ts';
import type { Project } from '../../../workbench/project/project.ts';
import { planBring } from '../../../workbench/sharing/bringPlan.ts';
import { bringOver, reading } from '../../../workbench/sharing/otherProjects.ts';
import { checkCopyTarget } from '../../../workbench/sharing/ownFile.ts';
import { previewCopy } from '../../../workbench/sharing/previewCopy.ts';
import { saveCopy } from '../../../workbench/sharing/saveCopy.ts';
import { installationAt } from '../../installation.ts';
import { print, tell, warn } from '../terminal.ts';
import { withProject } from '../withProject.ts';

type ProjectStore = Project['store'];

/** A project under such a name would open in no program. */
const OTHER_FORMAT = /\.(xlsx|csv|json|html?)$/i;

function checkProjectName(file: string): void {
  if (OTHER_FORMAT.test(file))
    throw new InputError(
      `${file}: a project's name ends in .bidbench; for other formats, use bidbench report`,
    );
}

/** A dry run's lines are its output. Otherwise they are remarks. */
function show({ changed, leftOut, warnings }: TransferPreview, dryRun?: boolean): void {
  const lines = [...changed.map((line) => `${line}.`), ...leftOut.map((line) => `Left out: ${line}.`)];
  if (dryRun) print(lines.map(printable).join('\n') || 'Nothing is changed or left out.');
  else for (const line of lines) tell(line);
  warn(warnings);
}

export function copy(
  root: string,
  file: string,
  target: string,
  options: CopyChoices & { replace?: boolean; dryRun?: boolean },
): Promise<void> {
  if (options.newDraws && !options.anonymous) throw new InputError('--new-draws goes with --anonymous');
  checkCopyTarget(file, target);
  checkProjectName(target);
  if (existsSync(target) && !options.replace)
    throw new InputError(`${target} already exists; choose another name, or add --replace`);
  return withProject(root, file, { onlyRead: true }, (project) => {
    show(previewCopy(project, options), options.dryRun);
    if (options.dryRun) return;
    saveCopy(project, target, options);
    tell(`Wrote ${target}.`);
  });
}

function idsOfNamed(source: ProjectStore, file: string, wanted?: readonly string[]): string[] {
  const all = source.auctions.list();
  const names = all.map(({ name }) => name);
  const unknown = wanted?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `${file} has no auction ${quote(unknown)}; it has ${listed(names.map(quote)) || 'none'}`,
    );
  return all.filter(({ name }) => wanted?.includes(name) ?? true).map(({ id }) => id);
}

export async function bring(
  root: string,
  file: string,
  other: string,
  { auction, withoutRuns, dryRun }: { auction?: string[]; withoutRuns?: boolean; dryRun?: boolean },
): Promise<void> {
  const { migrations } = installationAt(root);
  const choices = {
    auctionIds: reading(other, migrations, (source) => idsOfNamed(source, other, auction)),
    runs: !withoutRuns,
  };
  const bringInto =
    (target: ProjectStore | undefined) =>
    (source: ProjectStore): void => {
      const plan = planBring(source, target, choices);
      show(plan, dryRun);
      if (dryRun || !target) return;
      bringOver(source, target, plan);
      const experiments = source === target ? 0 : plan.experiments.length;
      const beside = experiments > 0 ? ` and ${counted(experiments, 'experiment')}` : '';
      tell(`Added ${counted(plan.auctions.length, 'auction')}${beside} to ${file}.`);
    };
  if (!existsSync(file)) {
    checkProjectName(file);
    if (dryRun) return reading(other, migrations, bringInto(undefined));
  }
  await withProject(root, file, { create: true, onlyRead: dryRun }, (project) =>
    reading(other, migrations, bringInto(project.store), project),
  );
}

export function trash(
  root: string,
  file: string,
  { restore = [], empty }: { restore?: number[]; empty?: boolean },
): Promise<void> {
  return withProject(root, file, {}, ({ store }) => {
    for (const id of restore) store.trash.restore(id);
    if (empty) store.trash.empty();
    const lines = listTrash(store).map(({ id, title, detail, deletedAt }) =>
      printable(`${id}  ${deletedAt}  ${title}${detail && ` (${detail})`}`),
    );
    print(lines.join('\n') || 'The trash is empty.');
  });
}
