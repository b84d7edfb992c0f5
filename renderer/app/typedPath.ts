import type { Folder } from '../../shared/api/app.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';

/** The workbench takes "~" for the home folder. */
const ABSOLUTE = /^([/\\]|[a-z]:[/\\]|~[/\\])/i;
const FOLDER_ONLY = /^~$|(^|[/\\])\.{1,2}$/;

export function inside(folder: Folder, entry: string): string {
  return folder.path.replace(/[/\\]$/, '') + folder.separator + entry;
}

/** The folder that a typed name or path leads to from the one on show, and the project in it if it names one. */
export async function followTyped(typed: string, shown?: Folder): Promise<{ folder: Folder; file?: string }> {
  const text = FOLDER_ONLY.test(typed) ? `${typed}/` : typed;
  const end = Math.max(text.lastIndexOf('/'), text.lastIndexOf(shown?.separator ?? '/')) + 1;
  const [way, name] = [text.slice(0, end), text.slice(end)];
  const folder = await call('files.list', { path: ABSOLUTE.test(way) ? way : shown && inside(shown, way) });
  if (name === '') return { folder };
  const file = isProjectFile(name) ? name : `${name}.${PROJECT_EXTENSION}`;
  if (way !== '' && folder.folders.includes(name) && !folder.projects.includes(file))
    return { folder: await call('files.list', { path: inside(folder, name) }) };
  return { folder, file };
}
