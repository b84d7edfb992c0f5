// Installs the dependencies if they are missing or the lockfile has changed, so that `npm start` and
// `npm test` work on a fresh clone. Plain JavaScript without imports from npm, as it runs before them.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

/**
 * @param {string} file
 * @returns {number}
 */
function changedAt(file) {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** npm writes its record in node_modules a moment before it saves the lockfile. */
const SAME_INSTALL_MS = 10_000;

if (changedAt('node_modules/.package-lock.json') + SAME_INSTALL_MS < changedAt('package-lock.json')) {
  console.error('Installing the dependencies…');
  // No dependency needs its script. npm 10 would otherwise ask for a compiler to build the prebuilt SQLite.
  execSync('npm ci --ignore-scripts --include=dev --include=optional --loglevel=error', {
    stdio: ['ignore', 2, 2],
  });
}
// Each time, since the user may have changed their Node.
await import('../bin/prepareNode.js');
