import { existsSync } from 'node:fs';
import { InputError } from '../../../shared/errors.ts';
import type { CopyOptions } from '../../../shared/project.ts';
import { counted, listed, quote } from '../../../shared/wording.ts';
import { listTrash } from '../../workbench/listTrash.ts';
import { bringOver, reading } from '../../workbench/sharing/otherProjects.ts';
import { saveCopy } from '../../workbench/sharing/saveCopy.ts';
import { installationAt } from '../installation.ts';
import { print, printable, tell } from './terminal.ts';
import { withProject } from './withProject.ts';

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
    const lines = listTrash(store).map(({ id, title, detail, deletedAt }) =>
      printable(`${id}  ${deletedAt}  ${title}${detail && ` (${detail})`}`),
    );
    print(lines.join('\n') || 'The trash is empty.');
  });
}
