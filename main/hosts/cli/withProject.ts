import { Engine } from '../../engine/engine.ts';
import { explainFileError } from '../../workbench/files/fileErrors.ts';
import { Project } from '../../workbench/project/project.ts';
import { installationAt } from '../installation.ts';

export interface Opening {
  readonly create?: boolean;
  /** Leaves a file of an older format as it is. */
  readonly onlyRead?: boolean;
  readonly workers?: number;
}

export async function withProject(
  root: string,
  file: string,
  { create, onlyRead, workers }: Opening,
  work: (project: Project) => Promise<void> | void,
): Promise<void> {
  const installation = installationAt(root);
  if (create) Project.createIfMissing(file, installation);
  const engine = new Engine(installation.worker, { workers, mayBlock: true });
  const project = new Project(file, installation, engine, { onlyRead });
  try {
    await work(project);
  } catch (error) {
    throw explainFileError(file, error);
  } finally {
    await project.close();
    engine.close();
  }
}
