import type { Folder } from '../../shared/api/app.ts';
import { hasRuleExtension } from '../../shared/parameters/userRule.ts';
import { withProjectExtension } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';

/** The workbench takes "~" for the home folder. */
const ABSOLUTE = /^([/\\]|[a-z]:[/\\]|~[/\\])/i;
const FOLDER_ONLY = /^~$|(^|[/\\])\.{1,2}$/;

/** The files that a dialog lists. */
export interface FileKind {
  readonly noun: string;
  among(folder: Folder): readonly string[];
  /** Adds the extension to a name that was typed without it. */
  complete(name: string): string;
}

export const PROJECTS: FileKind = {
  noun: 'project',
  among: ({ projects }) => projects,
  complete: withProjectExtension,
};

export const SCRIPTS: FileKind = {
  noun: 'JavaScript file',
  among: ({ scripts }) => scripts,
  complete: (name) => (hasRuleExtension(name) ? name : `${name}.js`),
};

export function inside(folder: Folder, entry: string): string {
  return folder.path.replace(/[/\\]$/, '') + folder.separator + entry;
}

/** The folder that a typed name or path leads to from the one on show, and the file in it if it names one. */
export async function followTyped(
  typed: string,
  kind: FileKind,
  shown?: Folder,
): Promise<{ folder: Folder; file?: string }> {
  const text = FOLDER_ONLY.test(typed) ? `${typed}/` : typed;
  const end = Math.max(text.lastIndexOf('/'), text.lastIndexOf(shown?.separator ?? '/')) + 1;
  const [way, name] = [text.slice(0, end), text.slice(end)];
  const folder = await call('files.list', { path: ABSOLUTE.test(way) ? way : shown && inside(shown, way) });
  if (name === '') return { folder };
  const file = kind.complete(name);
  if (way !== '' && folder.folders.includes(name) && !kind.among(folder).includes(file))
    return { folder: await call('files.list', { path: inside(folder, name) }) };
  return { folder, file };
}
