import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

/** Whether Electron has nowhere to show a window, as on a Linux server. */
export const lacksDisplay =
  process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

export const canShowWindows = () => !lacksDisplay || !spawnSync('Xvfb', ['-help']).error;

async function startXvfb() {
  // Xvfb picks a free display, and prints its number when it is ready.
  const options = ['-displayfd', '1', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  const failed = () => {
    throw new Error('There is no display, and Xvfb cannot be started. On Debian, install the package xvfb.');
  };
  const [number] = await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'exit').then(failed, failed),
  ]);
  process.on('exit', () => server.kill());
  server.unref();
  server.stdout.unref();
  return { DISPLAY: `:${String(number).trim()}`, XDG_SESSION_TYPE: 'x11' };
}

let virtual;

/**
 * The environment variables that give a window a display. Where the system has none, each test process starts
 * a virtual one, so that two processes share neither the focus nor the clipboard.
 */
export async function displayVariables() {
  return lacksDisplay ? (virtual ??= startXvfb()) : {};
}
