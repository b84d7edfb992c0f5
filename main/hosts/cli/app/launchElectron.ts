import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { tell } from '../terminal.ts';
import { obstacleIn } from './electronObstacle.ts';
import type { Obstacle } from './electronObstacle.ts';

const DOWNLOAD_LIMIT_MS = 300_000;
/** An Electron that fails this soon never showed its window. */
const START_UP_MS = 10_000;

export type Launch = { readonly exitStatus: number } | Obstacle;

/** The `electron` package gives its binary's path, and downloads it the first time, so it is asked in a child. */
function findBinary(root: string): string | Obstacle {
  let entry: string;
  try {
    entry = createRequire(path.join(root, 'package.json')).resolve('electron');
  } catch {
    return { obstacle: 'it is not installed' };
  }
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(path.join(path.dirname(entry), 'path.txt')))
    tell('Downloading Electron…');
  const { status, stdout } = spawnSync(process.execPath, ['--print', `require(${JSON.stringify(entry)})`], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  return status === 0 ? (stdout.trim().split('\n').at(-1) ?? '') : { obstacle: 'it could not be downloaded' };
}

/** Runs the desktop application until it quits, or says why it cannot start. */
export async function launchElectron(root: string, project: string | undefined): Promise<Launch> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { obstacle: 'there is no display' };
  const binary = findBinary(root);
  if (typeof binary !== 'string') return binary;

  const startedAt = Date.now();
  // Editors built on Electron leave this set in their terminals, and it would turn the binary into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  // Electron picks Wayland by XDG_SESSION_TYPE alone, and would otherwise look for an X server that is not there.
  const onlyWayland = process.platform === 'linux' && !process.env.DISPLAY;
  const args = [
    root,
    ...(project === undefined ? [] : [path.resolve(project)]),
    ...(onlyWayland ? ['--ozone-platform=wayland'] : []),
  ];
  const child = spawn(binary, args, {
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  let complaint = '';
  child.stderr.on('data', (chunk: Buffer) => {
    if (Date.now() - startedAt < START_UP_MS) complaint += chunk.toString();
    else process.stderr.write(chunk);
  });
  let quitting = false;
  const quit = (): void => {
    quitting = true;
    child.kill();
  };
  process.on('SIGINT', quit).on('SIGTERM', quit);
  try {
    const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
    if (status === 0 || quitting) return { exitStatus: 0 };
    if (Date.now() - startedAt >= START_UP_MS) return { exitStatus: 1 };
    return obstacleIn(complaint, binary) ?? { obstacle: `it ended with ${signal ?? `status ${status}`}` };
  } catch {
    return { obstacle: 'its binary cannot be run' };
  } finally {
    process.off('SIGINT', quit).off('SIGTERM', quit);
  }
}
