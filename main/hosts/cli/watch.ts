import { amountFormat } from '../../../shared/numbers/amounts.ts';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import { printable } from '../../../shared/text/printable.ts';

const REDRAW_MS = 150;
const CLEAR_LINE = '\r\x1b[K';

function progressLine({ phase, best, bound }: Progress, seconds: number): string {
  const format = amountFormat(2);
  const figures = [
    best === undefined ? '' : `best ${format(best)}`,
    bound === undefined ? '' : `bound ${format(bound)}`,
  ];
  return printable([phase, ...figures, `${seconds.toFixed(1)} s`].filter(Boolean).join(' · ')).slice(
    0,
    (process.stderr.columns || 80) - 1,
  );
}

/** Shows progress on a terminal, and turns Ctrl+C into `cancel`. */
export async function watch<T>(work: Promise<T>, progress: () => Progress, cancel: () => void): Promise<T> {
  const started = performance.now();
  const redraw = process.stderr.isTTY
    ? setInterval(
        () =>
          process.stderr.write(CLEAR_LINE + progressLine(progress(), (performance.now() - started) / 1000)),
        REDRAW_MS,
      )
    : undefined;
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  try {
    return await work;
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    clearInterval(redraw);
    if (redraw) process.stderr.write(CLEAR_LINE);
  }
}
