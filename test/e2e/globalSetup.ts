import { testBrowser } from '../support/browser.ts';

/** Finds or unpacks the browser once, before the workers start. */
export default async function globalSetup() {
  console.log(`Testing in ${await testBrowser()}`);
}
