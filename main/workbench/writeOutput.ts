import { randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  chmodSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { withFile } from './fileErrors.ts';

/**
 * Writes a file whole or not at all: a failure, such as a full disk, leaves the old file as it was. The new
 * file keeps the old one's permissions, and a link to it stays a link.
 */
export function writeOutput(file: string, content: string | Uint8Array): void {
  withFile(file, () => {
    const old = statSync(file, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced, and holds nothing to lose. A folder is refused by the write.
    if (old && !old.isFile()) return writeFileSync(file, content);
    // Renaming would replace even a file that its owner has made read-only.
    if (old) accessSync(file, constants.W_OK);
    const target = old ? realpathSync(file) : file;
    const partial = path.join(path.dirname(target), `.${randomUUID()}.partial`);
    try {
      writeFileSync(partial, content, { flush: true, mode: old?.mode });
      if (old) chmodSync(partial, old.mode);
      renameSync(partial, target);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}
