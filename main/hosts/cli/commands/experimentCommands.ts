import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Auction } from '../../../../shared/auction/auction.ts';
import { at, InputError } from '../../../../shared/input/errors.ts';
import { differenceText, isSameCode } from '../../../../shared/outcome/ruleRecord.ts';
import { findById } from '../../../../shared/parameters/parameters.ts';
import type { UserRule } from '../../../../shared/parameters/userRule.ts';
import { isProjectFile } from '../../../../shared/project/project.ts';
import { durationText } from '../../../../shared/studies/experiment.ts';
import type { Experiment, ExperimentSize } from '../../../../shared/studies/experiment.ts';
import { counted, listed, quote, wholeNumbers } from '../../../../shared/text/wording.ts';
import { withChosenRules } from '../../../engine/rules/chosenRules.ts';
import { resultJson } from '../../../engine/runAuction.ts';
import { experimentJson, runExperiment } from '../../../engine/runExperiment.ts';
import { readExperiment } from '../../../formats/experimentReader.ts';
import { tableText } from '../../../formats/text/tableText.ts';
import { READY_MADE } from '../../../studies/experiments/papers/papers.ts';
import { Plan } from '../../../studies/experiments/plan.ts';
import type { Shard } from '../../../studies/experiments/plan.ts';
import type { Results } from '../../../studies/experiments/results.ts';
import { experimentMarks } from '../../../workbench/experiments/experimentMarks.ts';
import type { ExperimentMarks } from '../../../workbench/experiments/experimentMarks.ts';
import { bytesOf, readAuctionFile } from '../../../workbench/files/auctionFiles.ts';
import { isSameFile } from '../../../workbench/files/sameFile.ts';
import type { Project } from '../../../workbench/project/project.ts';
import { reading } from '../../../workbench/sharing/otherProjects.ts';
import { installationAt } from '../../installation.ts';
import { BAD_INPUT } from '../failures.ts';
import { ensureSpared } from '../fileGuard.ts';
import { loadRuleFiles } from '../ruleFiles.ts';
import { withEngine } from '../solving.ts';
import { print, printJson, tell, warn } from '../terminal.ts';
import { watch } from '../watch.ts';
import { withProject } from '../withProject.ts';
import { checkCellsFile, writeCells } from './cellsFile.ts';

export interface Output {
  readonly csv?: string;
  readonly json?: boolean;
}

function checkOutput({ csv }: Output): void {
  checkCellsFile(csv);
  if (csv !== undefined && isProjectFile(csv))
    throw new InputError(`--csv would write over a project; give ${quote(csv)} another name`);
}

async function showResults(results: Results, { csv, json }: Output, marks?: ExperimentMarks): Promise<void> {
  const shown = experimentJson(results, marks);
  if (csv !== undefined) await writeCells(csv, results);
  if (json) printJson(shown);
  else print(shown.explanation);
}

async function show({ experiments, store }: Project, id: string, output: Output): Promise<void> {
  const results = experiments.resultsOf(id);
  const { size } = results.plan;
  await showResults(results, output, experimentMarks(store, id));
  if (results.finished < size)
    tell(`The project has ${wholeNumbers(results.finished)} of its ${counted(size, 'cell')}.`);
}

/** The stored auctions whose names are files, from where the description is. */
async function auctionFilesOf(
  { auctions }: Experiment,
  spec: string,
  project: string,
  csv?: string,
): Promise<Map<string, Auction>> {
  const read = new Map<string, Auction>();
  for (const name of auctions.flatMap((entry) => ('auction' in entry ? entry.auction : []))) {
    const file = path.resolve(path.dirname(spec), name);
    if (!existsSync(file) || statSync(file).isDirectory()) {
      if (existsSync(project)) continue;
      throw new InputError(
        `${spec}: ${quote(name)} is neither a file beside it nor an auction of ${project}`,
      );
    }
    if (csv !== undefined) ensureSpared(file, csv);
    const { auction, warnings } = await readAuctionFile(file);
    warn(warnings.map((warning) => `${name}: ${warning}`));
    read.set(name, auction);
  }
  return read;
}

/** An edited rule makes a new experiment, which the user may have meant to be the old one resumed. */
function changedRules(
  { store: { experiments } }: Project,
  id: string,
  given: Experiment,
  rules: readonly UserRule[],
): string[] {
  if (rules.length === 0) return [];
  const namesakes = experiments.list().filter(({ name }) => name === given.name);
  const previous = namesakes.at(-1)?.id === id ? namesakes.at(-2) : undefined;
  const entries = [
    ...given.mechanisms,
    ...(previous ? experiments.get(previous.id).experiment.mechanisms : []),
  ];
  return rules.flatMap((rule) => {
    const recorded = entries.find(
      (entry) => entry.rule?.id === rule.id && !isSameCode(entry.rule, rule),
    )?.rule;
    return recorded
      ? `${differenceText(recorded, rule)} Its cells are kept as an experiment of their own.`
      : [];
  });
}

/** The other cells are kept and shown, but a rule that fails is bad input. */
function tellRuleFailure({ plan, cells }: Results): void {
  const failed = [...cells].filter(
    ([index, { state }]) => state === 'failed' && plan.cellAt(index).treatment.rule,
  );
  if (failed.length === 0) return;
  tell(`error: ${counted(failed.length, 'cell')} failed; the first: ${failed[0][1].error}`);
  process.exitCode ??= BAD_INPUT;
}

interface RunOptions extends Output {
  readonly project: string;
  readonly shard?: Shard;
  readonly workers?: number;
  readonly mechanism?: string[];
}

/** For an experiment that names no stored auction, and is kept nowhere. */
export function runAndShow(
  root: string,
  described: Experiment,
  { workers, ...output }: Output & { workers?: number },
): Promise<void> {
  checkOutput(output);
  return withEngine(root, { workers }, async (engine) =>
    showResults(await watch((control) => runExperiment(engine, described, new Map(), control)), output),
  );
}

export function experiment(
  root: string,
  spec: string,
  { size, ...options }: RunOptions & { size: ExperimentSize },
): Promise<void> {
  return runInProject(
    root,
    spec,
    READY_MADE.find(({ id }) => id === spec)?.[size] ?? readExperiment(bytesOf(spec), spec),
    options,
  );
}

/** `spec` names the description in messages, and files are looked for beside it. */
export async function runInProject(
  root: string,
  spec: string,
  given: Experiment,
  { project: file, shard, workers, mechanism: ruleFiles, ...output }: RunOptions,
): Promise<void> {
  checkOutput(output);
  const rules = await loadRuleFiles(root, ruleFiles);
  const described = at(spec, () => new Plan(withChosenRules(given, rules))).experiment;
  const files = await auctionFilesOf(described, spec, file, output.csv);
  await withProject(root, file, { create: true, workers }, async (project) => {
    const id = at(spec, () => project.experiments.add(described, files, shard?.count));
    warn(changedRules(project, id, given, rules));
    const run = project.experiments.resume(id, { shard, rules });
    const phase = (): string =>
      `${run.done} of ${counted(run.total, 'cell')}${run.secondsLeft === null ? '' : `, about ${durationText(run.secondsLeft)} left`}`;
    await watch(({ signal, onProgress }) => {
      signal.addEventListener('abort', () => run.stop());
      run.onCell = (): void => onProgress({ phase: phase() });
      run.onCell();
      return run.saved;
    });
    tell(`Ran ${counted(run.done, 'cell')}.${run.done < run.total ? ' The same command resumes it.' : ''}`);
    if (run.done < run.total) process.exitCode = 1;
    if (rules.length > 0) tellRuleFailure(project.experiments.resultsOf(id));
    // A shard's share of the tables would mislead.
    if (!shard || output.json || output.csv !== undefined) await show(project, id, output);
  });
}

export function listReadyMade(id: string | undefined, { size }: { size: ExperimentSize }): void {
  if (id !== undefined) return printJson(findById(READY_MADE, id, 'experiment')[size]);
  const cells = (each: Experiment): string => wholeNumbers(new Plan(each).size);
  const rows = READY_MADE.map(({ id, quick, paper }) => [id, paper.name, cells(quick), cells(paper)]);
  print(tableText([['Id', 'Source', 'Cells, quick', "The paper's"], ...rows], 2));
}

export function merge(root: string, target: string, sources: readonly string[]): Promise<void> {
  // A shard that never started has no file, and is reported with the others that are missing.
  const present = sources.filter((source) => existsSync(source));
  if (present.length === 0) throw new InputError(`${sources[0]}: there is no such file or folder`);
  warn(
    sources.filter((source) => !present.includes(source)).map((source) => `${source}: there is no such file`),
  );
  // A file that is refused leaves no target behind, whole or half made.
  for (const source of present) reading(source, installationAt(root).migrations, () => {});
  return withProject(root, target, { create: true }, ({ experiments, store, installation, path: own }) => {
    const added = new Map<string, number>();
    for (const source of present.filter((each) => !isSameFile(each, own))) {
      for (const [id, count] of reading(source, installation.migrations, (other) =>
        experiments.mergeFrom(other),
      ))
        added.set(id, (added.get(id) ?? 0) + count);
    }
    for (const { id, name, cells, finished } of store.experiments.list()) {
      print(
        `${quote(name)}: added ${counted(added.get(id) ?? 0, 'cell')}, and has ${wholeNumbers(finished)} of ${wholeNumbers(cells)}.`,
      );
      const missing = experiments.missingShards(id).map(({ index, count }) => `${index}/${count}`);
      if (missing.length > 0)
        warn([
          `${quote(name)}: missing or unfinished ${missing.length > 1 ? 'shards' : 'shard'} ${listed(missing, ', ', 100)}`,
        ]);
    }
    if (store.experiments.list().length === 0) warn(['none of these projects has an experiment']);
  });
}

export function results(
  root: string,
  file: string,
  {
    experiment: wanted,
    open = [],
    mechanism: ruleFiles,
    ...output
  }: Output & { experiment?: string; open?: number[]; mechanism?: string[] },
): Promise<void> {
  checkOutput(output);
  return withProject(root, file, { onlyRead: open.length === 0 }, async (project) => {
    const chosen = project.store.experiments.list().findLast(({ name }) => name === (wanted ?? name));
    if (!chosen)
      throw new InputError(`${file} has no experiment${wanted === undefined ? '' : ` ${quote(wanted)}`}`);
    if (open.length === 0) return show(project, chosen.id, output);
    const rules = await loadRuleFiles(root, ruleFiles);
    for (const cell of open) {
      const { auction, settings } = await project.experiments.runOf(chosen.id, cell, rules);
      const { id, run, saved } = project.startRun(project.adopt(auction), settings);
      const outcome = await watch(({ signal, onProgress }) => {
        signal.addEventListener('abort', () => run.stop('cancelled'));
        run.onProgress = onProgress;
        return saved;
      });
      if (output.json) printJson(resultJson(outcome, { auction }));
      tell(`Saved cell ${cell} as run ${id} in ${file}.`);
      if (outcome.status === 'cancelled') throw new Error('cancelled');
    }
  });
}
