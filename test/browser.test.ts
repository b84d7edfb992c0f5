import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { chooseBrowser, testBrowser } from './support/browser.ts';
import { fillOnce } from './support/browsers/fillOnce.ts';
import { installedBrowsers } from './support/browsers/installed.ts';
import { ROOT, scratchFolder } from './support/product.ts';

const onUnix = test.skipIf(process.platform === 'win32');
let scratch;
beforeEach(() => void (scratch = scratchFolder()));
afterEach(() => scratch.remove());

function script(name, text = '') {
  const file = scratch.file(name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  return file;
}

const found = (platform, env) =>
  installedBrowsers(platform, env).filter((file) => file.startsWith(scratch.folder));

/** Runs `fillOnce` on the folder `browser` in a process of its own. */
function fillElsewhere(fill) {
  const module = pathToFileURL(path.join(ROOT, 'test/support/browsers/fillOnce.ts'));
  const code = `import fs from 'node:fs'; import { fillOnce } from '${module}'; fillOnce('browser', ${fill});`;
  spawnSync(process.execPath, ['--input-type=module', '-e', code], { cwd: scratch.folder });
}

onUnix('browsers are found on the PATH, but not Ubuntu’s snap or its stub', () => {
  script('bin/chromium-browser', 'exec /snap/bin/chromium "$@"');
  symlinkSync(script('snap'), scratch.file('bin/chromium'));
  symlinkSync(scratch.file('nothing'), scratch.file('bin/chrome'));
  const edge = script('bin/microsoft-edge');
  expect(found('linux', { PATH: scratch.file('bin') })).toEqual([edge]);
});

test('browsers are found in the usual places of macOS and Windows', () => {
  const chrome = script('Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  const edge = script('Microsoft/Edge/Application/msedge.exe');
  expect(found('darwin', { HOME: scratch.folder })).toEqual([chrome]);
  expect(found('win32', { 'PROGRAMFILES(X86)': scratch.folder })).toEqual([edge]);
});

onUnix('a browser that does not start is passed over, for the next or for the fallback', async () => {
  const said = vi.spyOn(console, 'error').mockReturnValue();
  const [broken, working] = [script('chromium', 'exit 1'), await testBrowser()];
  expect(await chooseBrowser([broken, working], () => 'fallback')).toBe(working);
  expect(await chooseBrowser([broken], () => 'fallback')).toBe('fallback');
  expect(said).toHaveBeenCalledWith(expect.stringContaining(`${broken}: it does not start`));
  said.mockRestore();
});

test('an interrupted unpacking is cleared away and done again, and a finished one is kept', () => {
  const folder = scratch.file('browser');
  fillElsewhere(`(into) => { fs.writeFileSync(into + '/half', ''); process.kill(process.pid, 'SIGKILL'); }`);
  expect([existsSync(folder), readdirSync(scratch.folder).length]).toEqual([false, 1]);
  fillOnce(folder, (into) => writeFileSync(path.join(into, 'whole'), ''));
  fillOnce(folder, (into) => writeFileSync(path.join(into, 'again'), ''));
  expect([readdirSync(scratch.folder), readdirSync(folder)]).toEqual([['browser'], ['whole']]);
});

test('of two unpackings at once, the first to finish is used by both', () => {
  const folder = scratch.file('browser');
  let kept;
  fillOnce(folder, (into) => {
    writeFileSync(path.join(into, 'slow'), '');
    fillElsewhere(`(other) => fs.writeFileSync(other + '/quick', '')`);
    kept = existsSync(into);
  });
  expect(kept).toBe(true);
  expect([readdirSync(scratch.folder), readdirSync(folder)]).toEqual([['browser'], ['quick']]);
});
