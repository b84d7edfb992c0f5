import { testBrowser } from '../support/browser.ts';
import { electronExecutable } from '../support/electron.ts';

/** Finds, unpacks or downloads the programs once, before the workers start. Reports open in a browser under either host. */
export default async function globalSetup() {
  const browser = await testBrowser();
  console.log(`Testing in ${process.env.BIDBENCH_TEST_HOST === 'electron' ? electronExecutable() : browser}`);
}
