// Everything that a command prints passes through here, so that users' text is always made printable.
import { once } from 'node:events';
import { printable, printableJson, printableLines } from '../../../shared/text/printable.ts';

const CLEAR_LINE = '\r\x1b[K';

let statusShown = false;

/** Shows a line on the terminal that the next status, or any output, replaces. */
export function showStatus(text: string): void {
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write(CLEAR_LINE);
  statusShown = false;
}

export function print(text: string): void {
  clearStatus();
  process.stdout.write(`${printableLines(text)}\n`);
}

export function printJson(value: unknown): void {
  clearStatus();
  process.stdout.write(`${printableJson(value, 2)}\n`);
}

export function printJsonLine(value: unknown): void {
  clearStatus();
  process.stdout.write(`${printableJson(value)}\n`);
}

/** Waits for a slow reader of the output, so that what it has not taken does not pile up in memory. */
export async function outputTaken(): Promise<void> {
  if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
}

export function tell(message: string): void {
  clearStatus();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}
