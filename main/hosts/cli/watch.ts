import { amountFormat } from '../../../shared/numbers/amounts.ts';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import type { Control } from '../../engine/engine.ts';
import { clearStatus, showStatus } from './terminal.ts';

const REDRAW_MS = 150;

function progressLine({ phase, best, bound }: Progress, seconds: number): string {
  const format = amountFormat(2);
  const figures = [
    best === undefined ? '' : `best ${format(best)}`,
    bound === undefined ? '' : `bound ${format(bound)}`,
  ];
  return [phase, ...figures, `${seconds.toFixed(1)} s`].filter(Boolean).join(' · ');
}

/** Shows the work's progress on a terminal, and turns Ctrl+C into an abort of its signal. */
export async function watch<T>(work: (control: Required<Control>) => Promise<T>): Promise<T> {
  const startedAt = performance.now();
  const controller = new AbortController();
  let progress: Progress = { phase: 'Preparing' };
  const onProgress = (latest: Progress): void => {
    progress = latest;
  };
  const redraw = (): void => showStatus(progressLine(progress, (performance.now() - startedAt) / 1000));
  const timer = process.stderr.isTTY ? setInterval(redraw, REDRAW_MS) : undefined;
  const cancel = (): void => controller.abort(new Error('cancelled'));
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    clearInterval(timer);
    clearStatus();
  }
}
