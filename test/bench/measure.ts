import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function medianSeconds(times, work) {
  const samples = [];
  for (let sample = 0; sample < times; sample++) samples.push(await secondsOf(work));
  return median(samples);
}

/** Only Linux tells. */
function megabytesOf(pid, field) {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return NaN;
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(status, 'utf8'))[1]) / 1024;
}

export const peakMegabytes = (pid) => megabytesOf(pid, 'VmHWM');
export const residentMegabytes = (pid) => megabytesOf(pid, 'VmRSS');

export function printMachine() {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
}

/** A figure beside its target, and as a ratio to a baseline of the same run, which travels between machines. */
export function report(label, value, unit, { under, baseline } = {}) {
  const figure = `${value.toFixed(unit === 's' ? 2 : 0)} ${unit}`.padStart(9);
  const verdict = under === undefined ? '' : `${value < under ? 'meets' : 'MISSES'} ${under} ${unit}`;
  const ratio = baseline ? `${Number((value / baseline.value).toPrecision(2))}× ${baseline.name}` : '';
  console.log(`${label.padEnd(52)}${figure}  ${verdict.padEnd(14)}${ratio}`.trimEnd());
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const printRow = (label, cells) =>
  console.log(label.padEnd(28) + cells.map((cell) => cell.padStart(22)).join(''));
