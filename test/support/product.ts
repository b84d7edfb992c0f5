import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'bin/bidbench.js');
export const example = (name) => path.join(ROOT, 'examples', `${name}.json`);

/** Other people's auctions, which are not part of the project. Tests that need them skip without them. */
export const REFERENCE = path.join(ROOT, '../shared/auctions');
export const hasReference = existsSync(path.join(REFERENCE, 'expected.json'));

export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'bidbench-')));
  return {
    folder,
    file: (name) => path.join(folder, name),
    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}

/** A folder with the examples, in which `bidbench` can be imported, and started under `env`. */
export function usersFolder() {
  const { folder, file, remove } = scratchFolder();
  cpSync(path.join(ROOT, 'examples'), file('examples'), { recursive: true });
  writeFileSync(file('bidbench'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, { mode: 0o755 });
  mkdirSync(file('node_modules'));
  symlinkSync(ROOT, file('node_modules/bidbench'), 'junction');
  const env = { ...process.env, BIDBENCH_HOME: folder, PATH: folder + path.delimiter + process.env.PATH };
  return { folder, file, env, remove };
}

export function bidbench(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args.map(String)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
}

/** Starts `bidbench app`, keeping its projects and preferences in `home`, and waits for its address. */
export async function startApp(
  home,
  args = ['--browser'],
  { command = [process.execPath, BIN], env = {} } = {},
) {
  const child = spawn(command[0], [...command.slice(1), 'app', '--no-open', ...args], {
    env: { ...process.env, BIDBENCH_HOME: home, ...env },
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const closed = once(child, 'close');
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    closed.then(() => Promise.reject(new Error(stderr))),
  ]);
  const url = String(line).trim();
  return {
    url,
    pid: child.pid,
    stderr: () => stderr,
    async call(method, input = {}) {
      const reply = await (
        await fetch(`${url}api`, { method: 'POST', body: JSON.stringify({ method, input }) })
      ).json();
      if ('error' in reply) throw new Error(reply.error);
      return reply.output;
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await closed;
    },
  };
}
