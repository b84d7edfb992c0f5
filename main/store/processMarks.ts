// Work under way leaves a mark in the project, by which other processes tell it from work that was interrupted.
// A mark is a process id and a digest. It names no computer or user, and is true of one file, not of its copies.
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { uptime } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import type { Database } from 'better-sqlite3';
import { FILES } from './untrusted.ts';

const MARK = /^Under way in process ([1-9]\d{0,9}) since (\d{1,16}) \(([\da-f]+)-([\da-f]+)\)$/;
/** The clock may have been corrected since the mark was made. */
const CLOCK_SLACK_MS = 60_000;

/** The marks of this process whose work goes on. */
const held = new Set<string>();

/** Linux tells when a process started, so a later process with the same id is not mistaken for it. */
function linuxIdentity(pid: number): string | undefined {
  const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
  const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const hasEnded = state === 'Z' || state === 'X';
  return hasEnded ? undefined : `${readFileSync('/proc/sys/kernel/random/boot_id', 'latin1')} ${fields[18]}`;
}

/** Undefined if there is no such process. */
function identityOf(pid: number): string | undefined {
  try {
    if (process.platform === 'linux') return linuxIdentity(pid);
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return '';
  } catch (error) {
    return (error as { code?: unknown }).code === 'EPERM' ? '' : undefined;
  }
}

function sealOf(database: Database, pid: number, salt: string): string | undefined {
  const identity = identityOf(pid);
  const file = statSync(FILES.get(database) ?? database.name, { bigint: true, throwIfNoEntry: false });
  if (identity === undefined || !file) return undefined;
  return createHash('sha256')
    .update([salt, pid, identity, file.dev, file.ino].join())
    .digest('hex')
    .slice(0, 16);
}

/** The mark is live until it is dropped, or this process ends. */
export function newMark(database: Database): string {
  const salt = randomBytes(4).toString('hex');
  const seal = sealOf(database, process.pid, salt) ?? '0';
  const mark = `Under way in process ${process.pid} since ${Date.now()} (${salt}-${seal})`;
  held.add(mark);
  return mark;
}

export function dropMark(mark: string): void {
  held.delete(mark);
}

export function isMark(text: string): boolean {
  return MARK.test(text);
}

export function isLive(database: Database, mark: string): boolean {
  const match = MARK.exec(mark);
  if (!match) return false;
  const [pid, since, salt, seal] = [Number(match[1]), Number(match[2]), match[3], match[4]];
  // A worker thread that reads the project does not know which marks its process holds.
  if (pid === process.pid && isMainThread && !held.has(mark)) return false;
  // Process ids start again when the computer does. On Linux the seal covers that.
  const bootedAt = Date.now() - 1000 * uptime();
  if (process.platform !== 'linux' && since < bootedAt - CLOCK_SLACK_MS) return false;
  return seal === sealOf(database, pid, salt);
}
