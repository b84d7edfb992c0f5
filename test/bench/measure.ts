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

export function printMachine() {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
}

/** A figure beside its target, and as a ratio to a baseline of the same run, which travels between machines. */
export function report(label, value, unit, { under, baseline } = {}) {
  const figure = `${value.toFixed(unit === 's' ? 2 : 0)} ${unit}`.padStart(9);
  const verdict = under === undefined ? '' : `${value < under ? 'meets' : 'MISSES'} ${under} ${unit}`;
  const ratio = baseline ? `${(value / baseline.value).toFixed(1)}× ${baseline.name}` : '';
  console.log(`${label.padEnd(52)}${figure}  ${verdict.padEnd(14)}${ratio}`.trimEnd());
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const printRow = (label, cells) =>
  console.log(label.padEnd(28) + cells.map((cell) => cell.padStart(22)).join(''));
