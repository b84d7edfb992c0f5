import { renameSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { prevents, startFakeShell, startLongRun } from '../support/fakeShell.ts';
import { scratchFolder } from '../support/product.ts';

const PATIENCE = { timeout: 30_000 };

let scratch;
beforeEach(() => void (scratch = scratchFolder()));
afterEach(() => scratch.remove());

async function withProject() {
  const shell = await startFakeShell(scratch.folder);
  const { seen, electron, call } = shell;
  shell.pageListens();
  await call('project.create', { path: scratch.file('Award.bidbench') });
  await expect.poll(() => seen.menu[0].submenu[2].enabled).toBe(true);
  const questions = () => electron.dialog.showMessageBox.mock.calls.map(([, { message }]) => message);
  return {
    ...shell,
    questions,
    press: (button) =>
      electron.dialog.showMessageBox.mockImplementationOnce(async (_, { buttons }) => ({
        response: buttons.indexOf(button),
      })),
    /** Gives the name of the project that is open afterwards. */
    async crash(lastWords) {
      seen.processes.at(-1).crash(lastWords);
      return (await call('app.state')).project?.name;
    },
  };
}

test('a full heap refuses the requests under way, is reported, and leaves the project open', async () => {
  const { call, crash, seen, electron, window, questions } = await withProject();
  await startLongRun(call);
  electron.dialog.showOpenDialog.mockReturnValue(new Promise(() => {}));
  const refusal = call('files.choose', { purpose: 'open', name: '' }).catch((error) => error.message);
  vi.spyOn(console, 'error').mockImplementationOnce(() => {});

  expect(await crash('OOM error in V8: JavaScript heap out of memory')).toBe('Award');
  expect(await refusal).toBe("Bidbench's background process ran out of memory. Please try again.");
  expect(seen.sent.map(({ restarted }) => restarted.join(' '))).toEqual([
    expect.stringMatching(/ran out of memory.*started again.*work under way was interrupted/),
  ]);
  expect(questions()).toEqual([]);
  expect(prevents(electron, window, 'close', 'Stay')).toBe(false);
});

test('the third death in a row asks the user, who can go on without the project', async () => {
  const { crash, press, questions } = await withProject();
  expect([await crash(), await crash(), questions()]).toEqual(['Award', 'Award', []]);
  press('Try again');
  expect(await crash()).toBe('Award');
  press('Close the project');
  expect(await crash()).toBeUndefined();
  expect(questions()).toEqual([expect.stringContaining('3 times'), expect.stringContaining('4 times')]);
});

test('a project that cannot be opened again is not closed unasked', async () => {
  const { crash, electron, questions } = await withProject();
  const [here, away] = ['Award.bidbench', 'Away'].map(scratch.file);
  renameSync(here, away);
  electron.dialog.showMessageBox.mockImplementationOnce(async () => {
    renameSync(away, here);
    return { response: 0 };
  });
  expect(await crash()).toBe('Award');
  expect(questions()).toEqual([expect.stringMatching(/could not be opened again: .*Award.bidbench/)]);
});

test('closing stops asking once the work has ended by itself', async () => {
  const { call, electron, window } = await withProject();
  const runId = await startLongRun(call);
  const { auctionId } = (await call('runs.get', { runId })).run;
  await call('runs.start', { auctionId, mechanism: 'vcg', parameters: {}, seed: 2, timeLimit: 0.5 });
  await call('runs.cancel', { runId });
  await expect.poll(() => prevents(electron, window, 'close', 'Stay'), PATIENCE).toBe(false);
});
