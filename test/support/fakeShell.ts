import { onTestFinished, vi } from 'vitest';
import { startShell } from '../../main/hosts/electron/shell.ts';
import { fakeElectron } from './fakeElectron.ts';
import { HARD_AUCTION } from './hardAuction.ts';
import { ROOT } from './product.ts';

export const processIn = (folder, args = []) => ({
  argv: ['bidbench', ...args],
  platform: 'linux',
  cwd: () => folder,
});

/** The shell, started on the stand-in for Electron with its home in `folder`. It quits when the test ends. */
export async function startFakeShell(folder, args = [], beforeReady = () => {}) {
  vi.stubEnv('BIDBENCH_HOME', folder);
  const fake = fakeElectron(ROOT);
  startShell(fake.electron, processIn(folder, args));
  beforeReady(fake.electron);
  await fake.becomeReady();
  onTestFinished(fake.quit);
  return { ...fake, window: fake.seen.windows[0] };
}

export async function startLongRun(call) {
  const { auctionId } = await call('auctions.generate', HARD_AUCTION);
  return (await call('runs.start', { auctionId, mechanism: 'core', parameters: {}, seed: 1 })).runId;
}

/** Whether the emitter's listeners prevent the event, if the user presses that button when asked. */
export function prevents({ dialog }, emitter, name, button) {
  dialog.showMessageBoxSync.mockImplementation((_, { buttons }) => buttons.indexOf(button));
  const event = { preventDefault: vi.fn() };
  emitter.emit(name, event);
  return event.preventDefault.mock.calls.length > 0;
}
