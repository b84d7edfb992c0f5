import { EventEmitter } from 'node:events';
import { existsSync, linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { startFakeShell } from '../support/fakeShell.ts';
import { scratchFolder } from '../support/product.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, writeFile: vi.fn(real.writeFile) };
});

let scratch, shell;
beforeEach(async () => {
  scratch = scratchFolder();
  shell = await startFakeShell(scratch.folder);
});
afterEach(() => scratch.remove());

/** Downloads "new" as Bids.csv, choosing these names in turn and then Cancel. Gives the refusals that were shown. */
async function exportTo(names, state = 'completed') {
  const { dialog, session } = shell.electron;
  for (const filePath of [...names.map(scratch.file), ''])
    dialog.showSaveDialog.mockResolvedValueOnce({ filePath });
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  const item = Object.assign(new EventEmitter(), { getFilename: () => 'Bids.csv', setSavePath: vi.fn() });
  session.defaultSession.emit('will-download', {}, item);
  const [staged] = item.setSavePath.mock.lastCall;
  writeFileSync(staged, 'new');
  item.emit('done', {}, state);
  await vi.waitUntil(() => !existsSync(staged), { timeout: 30_000 });
  return dialog.showMessageBox.mock.calls.map(([, { detail }]) => detail);
}

const textOf = (name) => readFileSync(scratch.file(name), 'utf8');

test('a full disk leaves the old file whole, and the export can go elsewhere', async () => {
  writeFileSync(scratch.file('old.csv'), 'old');
  writeFile.mockImplementationOnce(async (file) => {
    writeFileSync(file, 'n');
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  });
  expect(await exportTo(['old.csv', 'other.csv'])).toEqual([
    expect.stringMatching(/old.csv: the disk is full/),
  ]);
  expect(readdirSync(scratch.folder).map((name) => [name, textOf(name)])).toEqual([
    ['old.csv', 'old'],
    ['other.csv', 'new'],
  ]);
});

test('an export that was cut short is not offered a place', async () => {
  expect(await exportTo(['cut.csv'], 'interrupted')).toEqual([expect.stringContaining('disk may be full')]);
  expect(readdirSync(scratch.folder)).toEqual([]);
});

test('an export never replaces the open project, under any of its names', async () => {
  await shell.call('project.create', { path: scratch.file('Award.bidbench') });
  await expect.poll(() => shell.seen.menu[0].submenu[2].enabled).toBe(true);
  linkSync(scratch.file('Award.bidbench'), scratch.file('link.csv'));
  const refusal = expect.stringContaining('is the open project');
  expect(await exportTo(['Award.bidbench', 'link.csv'])).toEqual([refusal, refusal]);
  expect(textOf('Award.bidbench')).toMatch(/^SQLite/);
});

test("an export's name ends in its own extension, and adding that replaces nothing unasked", async () => {
  writeFileSync(scratch.file('old.csv'), 'old');
  expect(await exportTo(['Bids.xlsx', 'old', 'Bids v1.2'])).toEqual([
    expect.stringContaining('must end in .csv'),
    expect.stringContaining('old.csv already exists'),
  ]);
  expect(readdirSync(scratch.folder).map((name) => [name, textOf(name)])).toEqual([
    ['Bids v1.2.csv', 'new'],
    ['old.csv', 'old'],
  ]);
});
