import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';

const remove = (folder) => rmSync(folder, { recursive: true, force: true });

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/**
 * Makes a folder unless it exists. It is filled under another name and then renamed, so neither a second process
 * nor the next run after an interruption can find it half filled.
 */
export function fillOnce(folder, fill) {
  if (existsSync(folder)) return;
  const [parent, prefix] = [path.dirname(folder), `${path.basename(folder)}.partial-`];
  mkdirSync(parent, { recursive: true });
  for (const name of readdirSync(parent).filter((each) => each.startsWith(prefix))) {
    const owner = Number(name.slice(prefix.length));
    if (owner === process.pid || !isRunning(owner)) remove(path.join(parent, name));
  }
  const partial = path.join(parent, prefix + process.pid);
  try {
    mkdirSync(partial);
    fill(partial);
    renameSync(partial, folder);
  } catch (error) {
    // The renaming fails if another process finished first, and that one's folder is as good.
    if (!existsSync(folder)) throw error;
  } finally {
    remove(partial);
  }
}
