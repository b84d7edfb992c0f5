import {
  accessSync,
  chmodSync,
  constants,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { explainFileError, withFile } from './fileErrors.ts';

/** A file that is written beside another, and then takes its place. */
interface Replacement {
  readonly partial: string;
  readonly mode: number | undefined;
  commit(): void;
}

/** There is none for a pipe or a device, which holds nothing to lose, or for a folder, which the write refuses. */
function replacementOf(file: string): Replacement | undefined {
  const old = statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) return undefined;
  // Renaming would replace even a file that its owner has made read-only.
  if (old) accessSync(file, constants.W_OK);
  const target = old ? realpathSync(file) : file;
  const partial = path.join(path.dirname(target), `.${crypto.randomUUID()}.partial`);
  return {
    partial,
    mode: old?.mode,
    commit() {
      if (old) chmodSync(partial, old.mode);
      renameSync(partial, target);
    },
  };
}

/**
 * Writes a file whole or not at all: a failure, such as a full disk, leaves the old file as it was. The new
 * file keeps the old one's permissions, and a link to it stays a link.
 */
export function writeOutput(file: string, content: string | Uint8Array): void {
  withFile(file, () => {
    const replacement = replacementOf(file);
    if (!replacement) return writeFileSync(file, content);
    try {
      writeFileSync(replacement.partial, content, { flush: true, mode: replacement.mode });
      replacement.commit();
    } finally {
      rmSync(replacement.partial, { force: true });
    }
  });
}

/** As `writeOutput`, with the content of the file `source`, and without holding up this thread. */
export async function copyToOutput(file: string, source: string): Promise<void> {
  const replacement = withFile(file, () => replacementOf(file));
  try {
    const options = replacement && { flush: true, mode: replacement.mode };
    await writeFile(replacement?.partial ?? file, await readFile(source), options);
    replacement?.commit();
  } catch (error) {
    throw explainFileError(file, error);
  } finally {
    if (replacement) rmSync(replacement.partial, { force: true });
  }
}
