import { chromium } from '@playwright/test';
import { fallbackBrowser } from './browsers/fallback.ts';
import { installedBrowsers } from './browsers/installed.ts';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
/** The first Chromium with the iterator helpers and the set methods that the source may use. */
const OLDEST_VERSION = 122;
const TRIAL_MS = 30_000;

const launch = (executablePath, timeout) => chromium.launch({ executablePath, args: QUIET, timeout });

/** Why the tests cannot use this browser, if they cannot. Only starting it tells for sure. */
async function faultOf(executable) {
  try {
    const browser = await launch(executable, TRIAL_MS);
    const version = parseInt(browser.version());
    await browser.close();
    return version < OLDEST_VERSION ? `version ${version} is too old` : undefined;
  } catch (error) {
    return `it does not start (${error.message.split('\n')[0]})`;
  }
}

/** The first of the installed browsers that works, or else one that is fetched for the tests. */
export async function chooseBrowser(installed = installedBrowsers(), fallback = fallbackBrowser) {
  for (const executable of installed) {
    const fault = await faultOf(executable);
    if (!fault) return executable;
    console.error(`The tests pass over ${executable}: ${fault}.`);
  }
  return fallback();
}

/** The choice is kept in the environment, so that processes started later need not make it again. */
export async function testBrowser() {
  return (process.env.BIDBENCH_TEST_BROWSER ||= await chooseBrowser());
}

export async function launchBrowser() {
  return launch(await testBrowser());
}
