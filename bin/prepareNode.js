// Runs after an install. It fetches a Node only where the user's own is too old, and then has a checkout's
// npm scripts find it, as `node` in node_modules/.bin. Plain JavaScript, as it runs on Node 20.
const { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { isCheckout, isNewEnough, newerNode, nodesOnPath, tooOld, versionOf } = require('./findNode.js');

const IS_WINDOWS = process.platform === 'win32';
const LINK = path.join(__dirname, '..', 'node_modules', '.bin', IS_WINDOWS ? 'node.cmd' : 'node');

/**
 * @param {string} node
 * @returns {void}
 */
function link(node) {
  if (!IS_WINDOWS && existsSync(LINK) && realpathSync(LINK) === realpathSync(node)) return;
  mkdirSync(path.dirname(LINK), { recursive: true });
  // A relative link still works when the checkout is moved.
  const target = path.relative(realpathSync(path.dirname(LINK)), node);
  rmSync(LINK, { force: true });
  if (!IS_WINDOWS) return symlinkSync(target, LINK);
  // The jump to a missing label ends the batch file before Node starts, so that `npm ci` may delete it meanwhile.
  const program = path.isAbsolute(target) ? target : `%~dp0${target}`;
  writeFileSync(LINK, `@goto #_none_# 2>NUL || title %COMSPEC% & "${program}" %*\r\n`);
}

/** @returns {void} */
function prepareCheckout() {
  const [own] = nodesOnPath();
  // Without a Node on the PATH, the link is all that npm's scripts have.
  if (own === undefined) return;
  const version = versionOf(own);
  if (isNewEnough(version)) return rmSync(LINK, { force: true });
  const node = newerNode(version);
  link(node);
  console.error(`${tooOld(version)} Using ${node} instead.`);
}

try {
  if (isCheckout) prepareCheckout();
  else if (!isNewEnough(process.version)) newerNode(process.version);
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  // An installed package needs no build, and its launcher tries again.
  if (isCheckout) process.exitCode = 1;
}
