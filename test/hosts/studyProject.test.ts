// Scenarios and studies as a project keeps them, from the command line and the application.
import { writeFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { bidbench, example, scratchFolder, startApp } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const AUCTION = example('1-vcg-outside-the-core');

function json(...args) {
  const { status, stdout, stderr } = bidbench([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
function scenarioFile(name, ...changes) {
  writeFileSync(scratch.file('scenario.json'), JSON.stringify({ name, changes }));
  return scratch.file('scenario.json');
}
async function open(file) {
  const app = await startApp(scratch.folder, [file, '--browser']);
  onTestFinished(() => app.stop());
  return { call: app.call, ...(await app.call('app.state')).project };
}

test('a scenario file is saved once for each version of it', async () => {
  const project = scratch.file('versions.bidbench');
  const why = (file) => json('why', AUCTION, 'Western', '--scenario', file, '--project', project);
  for (const factor of [2, 3, 3]) why(scenarioFile('Boom', { kind: 'scale-prices', factor }));
  why(scenarioFile('Same'));
  expect((await open(project)).scenarios.map(({ name }) => name)).toEqual(['Boom', 'Boom 2', 'Same']);
});
