// Where an installed Chrome, Edge or Chromium may be.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

const COMMANDS = [
  // Without a browser's own windows to draw, it runs the tests in two thirds of the time.
  'chromium-headless-shell',
  ...['google-chrome', 'google-chrome-stable', 'chrome', 'chromium', 'chromium-browser'],
  ...['microsoft-edge', 'microsoft-edge-stable', 'msedge'],
];
/** A launcher script is smaller than this, and a browser is far larger. */
const SCRIPT_BYTES = 100_000;

function usualPlaces(platform, env) {
  const within = (folders, files) =>
    files.flatMap((file) => folders.filter(Boolean).map((folder) => path.join(folder, file)));
  if (platform === 'win32')
    return within(
      [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']],
      [
        'Google/Chrome/Application/chrome.exe',
        'Chromium/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
      ],
    );
  if (platform === 'darwin')
    return within(
      ['/Applications', env.HOME && path.join(env.HOME, 'Applications')],
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map((name) => `${name}.app/Contents/MacOS/${name}`),
    );
  return ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge'];
}

/**
 * Ubuntu's `chromium-browser` is a script that starts a snap, or fails where there is none. A snap that does
 * start has a temporary folder of its own, so the tests could not exchange files with it.
 */
function isSnap(file) {
  if (path.basename(realpathSync(file)) === 'snap') return true;
  return statSync(file).size < SCRIPT_BYTES && readFileSync(file, 'latin1').includes('/snap/bin/');
}

function isCandidate(file) {
  try {
    return statSync(file).isFile() && !isSnap(file);
  } catch {
    return false;
  }
}

/** The browsers on the PATH come first, and then those in the platform's usual places. */
export function installedBrowsers(platform = process.platform, env = process.env) {
  const folders = (env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const onPath = folders.flatMap((folder) =>
    COMMANDS.map((command) => path.join(folder, platform === 'win32' ? `${command}.exe` : command)),
  );
  return [...new Set([...onPath, ...usualPlaces(platform, env)])].filter(isCandidate);
}
