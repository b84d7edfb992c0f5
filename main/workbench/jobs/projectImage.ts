import { Engine } from '../../engine/engine.ts';
import { explainFileError } from '../files/fileErrors.ts';
import type { Installation } from '../installation.ts';
import { Project } from '../project/project.ts';

/** A project as it was when a job began. Later edits do not reach it, and nothing done to it is kept. */
export interface ProjectImage {
  readonly path: string;
  readonly installation: Installation;
  readonly bytes: Uint8Array | undefined;
}

export function imageOf({ path, installation, store }: Project): ProjectImage {
  return { path, installation, bytes: store.image() };
}

export async function withImage<T>(
  { path, installation, bytes }: ProjectImage,
  work: (project: Project) => T | Promise<T>,
): Promise<T> {
  const engine = new Engine(installation.worker, { workers: 1, mayBlock: true });
  const project = new Project(path, installation, engine, { image: bytes, onlyRead: true });
  try {
    return await work(project);
  } catch (error) {
    throw explainFileError(path, error);
  } finally {
    await project.close();
    engine.close();
  }
}
