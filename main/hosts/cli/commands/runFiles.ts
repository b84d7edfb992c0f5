// `bidbench run` on several files. They run side by side, and are shown in the order given.
import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { Auction } from '../../../../shared/auction/auction.ts';
import { InputError } from '../../../../shared/input/errors.ts';
import type { RunSettings } from '../../../../shared/project/project.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { counted, wholeNumbers } from '../../../../shared/text/wording.ts';
import type { Control, Engine } from '../../../engine/engine.ts';
import { runAuction } from '../../../engine/runAuction.ts';
import type { GivenAuction } from '../../../engine/runAuction.ts';
import { settingsOf } from '../../../engine/settings.ts';
import { partOf } from '../../../mechanisms/mechanisms.ts';
import type { ProjectOnDemand } from '../../../workbench/project/projectOnDemand.ts';
import { failureLines, noteFailure, tellFailure } from '../failures.ts';
import { inputName, readInput, STANDARD_INPUT } from '../readInput.ts';
import { choiceOf, guaranteeLines, onlyScenario, withEngine } from '../solving.ts';
import type { ApplyScenario, SolveOptions } from '../solving.ts';
import { outputTaken, print, printJsonLine, tell } from '../terminal.ts';
import { watch } from '../watch.ts';

/** The workers go at most this many files past one that is slow, since those results wait in memory. */
const MOST_UNSHOWN = 256;

interface Batch extends Required<Control> {
  readonly engine: Engine;
  readonly project?: ProjectOnDemand;
  readonly options: SolveOptions;
  readonly settingsFor: (auction: Auction) => Promise<RunSettings>;
  readonly applyScenario: ApplyScenario;
}

/** What there is to say about one file. It holds no auction, so that many can wait for their turn. */
type FileReport = { readonly file: string } & (
  | { readonly error: unknown }
  | { readonly notes: readonly string[]; readonly json: object; readonly text?: string }
);

async function read(file: string, { options, project, signal }: Batch): Promise<GivenAuction> {
  const { auction, warnings } = await readInput(file, options, signal);
  return { auction, warnings, archive: project?.archiveOf(auction) };
}

async function runFile(file: string, reading: Promise<GivenAuction>, batch: Batch): Promise<FileReport> {
  const { engine, options, signal } = batch;
  const name = inputName(file);
  try {
    const given = await reading;
    const settings = await batch.settingsFor(given.auction);
    const variant = batch.applyScenario(given.auction);
    const guarantees = guaranteeLines(variant.auction, settings);
    const { outcome, json, runId } = await runAuction(engine, given, settings, { variant, signal });
    const notes = [
      ...guarantees.map((line) => `${name}: ${line}`),
      ...(runId === undefined ? [] : [`${name}: Saved as run ${runId} in ${options.project}.`]),
      ...json.warnings.map((warning) => `warning: ${name}: ${warning}`),
    ];
    if (options.json) return { file, notes, json };
    const { outcomeText } = await import('../../../formats/text/outcomeText.ts');
    return {
      file,
      notes,
      json,
      text: `==> ${printable(name)} <==\n${outcomeText(variant.auction, outcome, partOf(outcome))}\n`,
    };
  } catch (error) {
    return { file, error };
  }
}

function show(report: FileReport, { options }: Batch): void {
  const { file } = report;
  if ('error' in report) {
    const [first, ...others] = failureLines(report.error);
    const place = `${inputName(file)}: `;
    noteFailure(report.error);
    tellFailure([first.startsWith(place) ? first : place + first, ...others]);
    if (options.json) printJsonLine({ file, error: [first, ...others].join('\n') });
    return;
  }
  report.notes.forEach(tell);
  if (report.text === undefined) printJsonLine({ file, ...report.json });
  else print(report.text);
}

/** Returns how many of the files were started before any Ctrl+C. */
async function runInOrder(files: readonly string[], batch: Batch): Promise<number> {
  const running = new Set<Promise<void>>();
  const unshown: Promise<void>[] = [];
  let lastShown = Promise.resolve();
  let started = 0;
  for (const file of files) {
    // One more auction than there are workers is kept ready, so that no worker waits for a file to be read.
    if (running.size > batch.engine.workers) await Promise.race(running);
    if (unshown.length >= MOST_UNSHOWN) await unshown.shift();
    // The pause lets Ctrl+C in, even among files that all fail at once.
    await setImmediate();
    if (batch.signal.aborted) break;
    const phase = `${wholeNumbers(++started)} of ${counted(files.length, 'file')} done`;
    const reading = read(file, batch);
    const report = runFile(file, reading, batch);
    const ended: Promise<void> = report.then(() => {
      running.delete(ended);
    });
    running.add(ended);
    lastShown = lastShown.then(async () => {
      show(await report, batch);
      batch.onProgress({ phase });
      await outputTaken();
    });
    unshown.push(lastShown);
    // Files are read one at a time, so that a project numbers their runs in the order given.
    await Promise.allSettled([reading]);
  }
  await lastShown;
  return started;
}

export function runFiles(root: string, files: readonly string[], options: SolveOptions): Promise<void> {
  if (files.filter((file) => file === STANDARD_INPUT).length > 1)
    throw new InputError(`${STANDARD_INPUT} is given twice, and standard input can be read only once`);
  // This thread reads the files while the workers solve, so it takes no head start on any run.
  return withEngine(root, { ...options, mayBlock: false }, async (engine, project) => {
    const choice = await choiceOf(options);
    const chosen = await settingsOf(engine, choice);
    const settingsFor = async (auction: Auction): Promise<RunSettings> =>
      choice.mechanism === undefined ? await settingsOf(engine, choice, auction) : chosen;
    const applyScenario = await onlyScenario(options);
    await watch(async (control) => {
      setMaxListeners(0, control.signal);
      const started = await runInOrder(files, {
        ...control,
        engine,
        project,
        options,
        settingsFor,
        applyScenario,
      });
      if (!control.signal.aborted) return;
      tell(`Cancelled after ${wholeNumbers(started)} of ${counted(files.length, 'file')}.`);
      process.exitCode = 1;
    });
  });
}
