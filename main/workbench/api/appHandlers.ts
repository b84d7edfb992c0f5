import { existsSync, readdirSync, statSync } from 'node:fs';
import type { Dirent } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Folder } from '../../../shared/api/app.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { describe, describeMechanism } from '../../../shared/parameters/parameters.ts';
import { hasRuleExtension } from '../../../shared/parameters/userRule.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../../shared/project/project.ts';
import { VERSION } from '../../../shared/project/version.ts';
import { WRITERS } from '../../formats/write/writers.ts';
import { GENERATORS } from '../../generators/generators.ts';
import { MECHANISMS } from '../../mechanisms/mechanisms.ts';
import { describeForms } from '../../studies/studies.ts';
import { readExamples } from '../examples/examples.ts';
import { withFile } from '../files/fileErrors.ts';
import { projectName } from '../project/project.ts';
import type { Workbench, Handlers } from '../workbench.ts';

/** A typed path may start with ~ for the home folder, as in a shell. */
const withHome = (typed: string): string => typed.replace(/^~(?=$|[/\\])/, () => homedir());

function listFolder(folder: string): Folder {
  const entries = withFile(folder, () => readdirSync(folder, { withFileTypes: true })).filter(
    (entry) => !entry.name.startsWith('.'),
  );
  const isFolder = (entry: Dirent): boolean => {
    const file = path.join(folder, entry.name);
    return entry.isSymbolicLink() ? existsSync(file) && statSync(file).isDirectory() : entry.isDirectory();
  };
  const names = (wanted: (entry: Dirent) => boolean): string[] =>
    entries
      .filter(wanted)
      .map((entry) => entry.name)
      .sort((a, b) => a.localeCompare(b));
  return {
    path: folder,
    parent: path.dirname(folder) === folder ? null : path.dirname(folder),
    separator: path.sep,
    folders: names(isFolder),
    projects: names((entry) => isProjectFile(entry.name) && !isFolder(entry)),
    scripts: names((entry) => hasRuleExtension(entry.name) && !isFolder(entry)),
  };
}

export function appHandlers(workbench: Workbench): Handlers<'app' | 'files'> {
  const { host, preferences } = workbench;
  const prefer = (change: Parameters<typeof preferences.update>[0]): null => {
    preferences.update(change);
    host.onChange?.();
    return null;
  };
  return {
    'app.catalogue': async () => ({
      version: VERSION,
      nativeDialogs: host.chooseFile !== undefined,
      mechanisms: MECHANISMS.map(describeMechanism),
      generators: GENERATORS.map((generator) => ({
        ...describe(generator),
        takesBidders: generator.takesBidders,
        sizeFields: generator.sizeFields,
        usualSize: generator.usualSize,
      })),
      studies: describeForms(),
      formats: WRITERS.map(({ id, name }) => ({ id, name })),
      examples: (await readExamples(host.installation.examples)).map(
        ({ id, lesson, name, notes, question, featured }) => ({
          id,
          lesson,
          name,
          notes,
          question,
          featured,
        }),
      ),
    }),
    'app.state': () => ({
      project: workbench.current?.view() ?? null,
      recent: preferences.values.recent.map((file) => ({ path: file, name: projectName(file) })),
      theme: preferences.values.theme,
    }),
    'app.setTheme': ({ theme }) => prefer(() => ({ theme })),
    'app.forget': (input) =>
      prefer(({ recent }) => ({ recent: recent.filter((file) => file !== input.path) })),
    'files.list': (input) => listFolder(path.resolve(withHome(input.path ?? workbench.startingFolder()))),
    'files.choose'({ purpose, name }) {
      if (!host.chooseFile) throw new InputError('This host has no file dialog of its own.');
      return host.chooseFile(
        purpose,
        path.join(workbench.startingFolder(), purpose === 'save' ? `${name}.${PROJECT_EXTENSION}` : ''),
      );
    },
  };
}
