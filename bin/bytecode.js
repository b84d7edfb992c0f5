// Starts a plain `run` or `compare` from the bytecode that the build kept. Node's own cache holds only a
// bundle's top level, and compiling the rest is an eighth of a short run.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');

const DIST = path.join(__dirname, '..', 'dist');
const BUNDLE = path.join(DIST, 'plain.cjs');
/** Bytecode is for one build of Node. V8 itself refuses it under other flags, and compiles afresh. */
const BYTECODE = path.join(DIST, `plain-${process.version}-${process.platform}-${process.arch}.bytecode`);

/** @returns {Script} */
function startScript() {
  const script = new Script(`(function (require, __dirname) {${readFileSync(BUNDLE, 'utf8')}\n})`, {
    filename: BUNDLE,
    cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined,
  });
  script.runInThisContext()(createRequire(BUNDLE), DIST);
  return script;
}

/** @returns {void} */
exports.run = () => void (existsSync(BYTECODE) ? startScript() : require(BUNDLE));

/**
 * For the build: adds what this run compiles to what is kept.
 * @returns {void}
 */
exports.runAndKeep = () => {
  const script = startScript();
  process.on('exit', () => writeFileSync(BYTECODE, script.createCachedData()));
};
