#!/usr/bin/env node
// Plain JavaScript, as it must run on any Node 20. better-sqlite3 crashes a Node without Node-API 10, so
// there it starts again on a newer one. CommonJS, which starts sooner.
const { enableCompileCache } = require('node:module');
const path = require('node:path');

/** It came with Node 22.14 and 23.6. */
const NODE_API = 10;
/** @type {readonly NodeJS.Signals[]} */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** @returns {string} */
function newerNode() {
  try {
    return require('./findNode.js').newerNode(process.version);
  } catch (error) {
    console.error(`error: ${/** @type {Error} */ (error).message}`);
    return process.exit(1);
  }
}

/** @returns {void} */
function restart() {
  // The child ends when this channel closes, so that killing the launcher leaves nothing running.
  const child = require('node:child_process').spawn(newerNode(), [__filename, ...process.argv.slice(2)], {
    stdio: [0, 1, 2, 'ipc'],
  });
  for (const signal of SIGNALS) {
    // Windows gives Ctrl+C to the child itself, and a signal passed on there would end it outright.
    process.on(signal, () => (process.platform === 'win32' && signal === 'SIGINT') || child.kill(signal));
  }
  child.on('exit', (status) => process.exit(status ?? 1));
}

if (Number(process.versions.napi) < NODE_API) {
  restart();
} else {
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
  enableCompileCache?.();
  require(path.join('..', 'dist', 'cli.cjs'));
}
