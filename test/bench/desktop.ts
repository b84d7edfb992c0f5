import { once } from 'node:events';
import { canShowWindows } from '../support/display.ts';
import { connectToWindow, electronCommand, electronFolder } from '../support/electron.ts';
import { scratchFolder } from '../support/product.ts';
import { median, report } from './measure.ts';

const LAUNCHES = 7;
/** The debugger connects only after this long, so that it takes no time from the launch that it measures. */
const UNWATCHED_MS = 4000;

/** In the page. The last and largest paint is that of the Welcome screen, as the page is blank before it. */
async function whenWelcomeWasPainted() {
  while (!document.querySelector('main')?.textContent.includes('VCG outside the core'))
    await new Promise(requestAnimationFrame);
  const paints = await new Promise((resolve) =>
    new PerformanceObserver((list) => resolve(list.getEntries())).observe({
      type: 'largest-contentful-paint',
      buffered: true,
    }),
  );
  return { loading: performance.timeOrigin, painted: performance.timeOrigin + paints.at(-1).startTime };
}

/** In seconds from the start of Electron's process, with a fresh home each time. */
async function launchOnce() {
  const scratch = scratchFolder();
  const launch = await electronCommand(scratch.folder);
  const start = Date.now();
  const { child, page } = await connectToWindow(launch, UNWATCHED_MS);
  try {
    const { loading, painted } = await page.evaluate(whenWelcomeWasPainted);
    return { loading: (loading - start) / 1000, painted: (painted - start) / 1000 };
  } finally {
    child.kill();
    await once(child, 'exit');
    scratch.remove();
  }
}

export async function benchDesktopLaunch() {
  if (!(electronFolder() || process.env.BIDBENCH_TEST_APP) || !canShowWindows())
    return console.log('The launch in Electron is not measured, since there is no Electron or no display.');
  const samples = [];
  for (let launch = 0; launch < LAUNCHES; launch++) samples.push(await launchOnce());
  report(
    'From launch to the Welcome screen, in Electron',
    median(samples.map(({ painted }) => painted)),
    's',
    { under: 1.5 },
  );
  report('  until the page begins to load', median(samples.map(({ loading }) => loading)), 's');
}
