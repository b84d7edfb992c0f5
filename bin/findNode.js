// Finds a Node that is new enough for Bidbench. Plain JavaScript without imports from npm, as it runs on Node 20.
const { spawnSync } = require('node:child_process');
const { existsSync, realpathSync } = require('node:fs');
const { homedir } = require('node:os');
const path = require('node:path');
const { EXECUTABLE, fetchNode, nodeIn } = require('./fetchNode.js');

const ROOT = path.join(__dirname, '..');

/** Whether this is a clone of the repository, rather than a package that npm installed. */
const isCheckout = existsSync(path.join(ROOT, 'scripts'));

/**
 * The build runs TypeScript as it is, which Node does from 22.18 and 23.6 on.
 * @param {string} version Such as "v22.18.0".
 * @returns {boolean}
 */
function isNewEnough(version) {
  const [major, minor] = version.slice(1).split('.').map(Number);
  return major >= 24 || (major === 23 && minor >= 6) || (major === 22 && minor >= 18);
}

/**
 * @param {string} node
 * @returns {string} Empty if it does not run.
 */
function versionOf(node) {
  return existsSync(node) && realpathSync(node) === process.execPath
    ? process.version
    : (spawnSync(node, ['--version'], { encoding: 'utf8' }).stdout?.trim() ?? '');
}

/**
 * The user's own, in the order of the PATH. The folders that npm adds to it are left out.
 * @returns {string[]}
 */
function nodesOnPath() {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder) && !folder.includes('node_modules'))
    .map((folder) => path.join(folder, EXECUTABLE))
    .filter((node) => existsSync(node));
}

/**
 * Where a fetched Node is kept. npm never touches this folder, since Windows cannot replace a running program.
 * @returns {string}
 */
function keptFolder() {
  const cache = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(homedir(), '.cache');
  const parent = isCheckout ? path.join(ROOT, '.runtime') : path.join(cache, 'bidbench');
  return path.join(parent, `node-24-${process.platform}-${process.arch}`);
}

/**
 * @param {string} version That of the user's Node.
 * @returns {string}
 */
function tooOld(version) {
  return `Bidbench needs Node 22.18 or later (in the 23 series, 23.6), and this is Node ${version.slice(1)}.`;
}

/**
 * A Node to use in place of one that is too old: another of the user's, or else a private one, fetched once.
 * @param {string} version That of the one that is too old.
 * @returns {string}
 */
function newerNode(version) {
  return (
    nodesOnPath().find((node) => isNewEnough(versionOf(node))) ??
    nodeIn(keptFolder()) ??
    fetchNode(keptFolder(), tooOld(version))
  );
}

module.exports = { isCheckout, isNewEnough, newerNode, nodesOnPath, tooOld, versionOf };
