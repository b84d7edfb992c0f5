import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { example, ROOT, scratchFolder } from '../support/product.ts';

test.each([
  ['kept', () => {}],
  ['missing, as on another Node', rmSync],
  ['not bytecode', (file) => writeFileSync(file, 'x'.repeat(1000))],
])("a run gives the same prices where the build's bytecode is %s", (_, change) => {
  const { file, remove } = scratchFolder();
  onTestFinished(remove);
  for (const part of ['bin', 'dist']) cpSync(path.join(ROOT, part), file(part), { recursive: true });
  change(file(`dist/${readdirSync(file('dist')).find((name) => name.endsWith('.bytecode'))}`));
  const args = [file('bin/bidbench.js'), 'run', example('1-vcg-outside-the-core'), '--json'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).winners.map(({ payment }) => payment)).toEqual([50, 40]);
});
