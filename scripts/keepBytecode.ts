// Takes `run` and `compare` down their common paths, so that bin/bytecode.js has their functions compiled.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { runAndKeep } from '../bin/bytecode.js';

const SAMPLE = 'dist/sample.cats';

function node(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: 'pipe' });
}

// With arguments, this is one of the runs below.
if (process.argv.length > 2) runAndKeep();
else {
  node('bin/bidbench.js', 'generate', 'arbitrary', '--goods', '24', '--bids', '150', '-o', SAMPLE);
  node(import.meta.filename, 'run', SAMPLE, '--set', 'ties=any', '--workers', '1', '--json');
  node(import.meta.filename, 'run', 'examples/2-spectrum-award.json');
  node(import.meta.filename, 'compare', SAMPLE, '-m', 'core', '-m', 'vcg', '-m', 'pay-as-bid');
  rmSync(SAMPLE);
}
