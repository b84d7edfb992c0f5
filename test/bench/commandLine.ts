import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { BIN, example } from '../support/product.ts';
import { medianSeconds, report } from './measure.ts';

/** The Node of the user's shell. An old one costs a restart on a newer Node. */
function systemNode() {
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => !folder.includes('node_modules'));
  return folders.map((folder) => path.join(folder, path.basename(process.execPath))).find(existsSync);
}

export async function benchCommandLine() {
  for (const node of new Set([process.execPath, systemNode() ?? process.execPath])) {
    const output = (...args) => spawnSync(node, args, { encoding: 'utf8' }).stdout;
    const baseline = { name: 'an empty Node', value: await medianSeconds(11, () => output('-e', '0')) };
    const seconds = await medianSeconds(11, () =>
      assert.equal(JSON.parse(output(BIN, 'run', example('1-vcg-outside-the-core'), '--json')).revenue, 90),
    );
    report(`bidbench run, five bids, from Node ${output('--version').trim()}`, seconds, 's', {
      under: 0.5,
      baseline,
    });
  }
}
