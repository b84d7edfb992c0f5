import { existsSync } from 'node:fs';
import type { Auction } from '../../../../shared/auction/auction.ts';
import { endingText } from '../../../../shared/clock/clockDocument.ts';
import { clockExperiment, clockTitle } from '../../../../shared/clock/clockExperiments.ts';
import { DESIGNS } from '../../../../shared/clock/designs.ts';
import { WORLDS } from '../../../../shared/clock/worlds.ts';
import { InputError } from '../../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../../shared/outcome/outcome.ts';
import { findById } from '../../../../shared/parameters/parameters.ts';
import { quote } from '../../../../shared/text/wording.ts';
import { askWorld, typedQueries, worldDocument } from '../../../engine/askWorld.ts';
import { checkRounds } from '../../../engine/checkRounds.ts';
import type { GivenFile } from '../../../engine/checkRounds.ts';
import { clockJson, clockSettingsOf, runClock } from '../../../engine/runClock.ts';
import { readDesign } from '../../../formats/designReader.ts';
import { documentText } from '../../../formats/text/documentText.ts';
import { writerFor } from '../../../formats/write/writers.ts';
import { cellOfClock } from '../../../studies/experiments/clockMeasures.ts';
import { bytesOf, writeAuctionFile } from '../../../workbench/files/auctionFiles.ts';
import { STANDARD_INPUT } from '../readInput.ts';
import type { InputOptions } from '../readInput.ts';
import { readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell, warn } from '../terminal.ts';
import { watch } from '../watch.ts';
import { reportWriter } from './checkCommands.ts';

/** A name without a dot or a slash that is no file is taken for a mistyped id. */
function isFile(name: string, known: readonly { id: string }[], what: string): boolean {
  if (known.some(({ id }) => id === name)) return false;
  if (!existsSync(name) && name !== STANDARD_INPUT && !/[./\\]/.test(name)) findById(known, name, what);
  return true;
}

async function worldNamed(name: string, options: InputOptions): Promise<string | Auction> {
  return isFile(name, Object.values(WORLDS), 'value model') ? (await readGiven(name, options)).auction : name;
}

export function clock(
  root: string,
  name: string,
  options: SolveOptions & { design: string; output?: string },
): Promise<void> {
  const { mechanism, seed, timeLimit, output } = options;
  const chosen = isFile(options.design, DESIGNS, 'design')
    ? readDesign(bytesOf(options.design), options.design)
    : { design: options.design, parameters: {} };
  const [{ design }, given] = [chosen, { ...chosen.parameters, ...options.set }];
  if (output !== undefined) writerFor(output);
  return withEngine(root, options, async (engine, project) => {
    const { design: parameters, settings } = await clockSettingsOf(engine, design, {
      mechanism,
      parameters: given,
      seed,
      timeLimit,
    });
    const [world, startedAt] = [await worldNamed(name, options), performance.now()];
    const run = await watchRuns(options, (control) =>
      runClock(engine, { world, design, parameters, seed }, settings, {
        ...control,
        archiveOf: (sealed) => project?.archiveOf(sealed),
      }),
    );
    const json = clockJson(run);
    if (options.json) printJson(json);
    else print(json.explanation);
    if (run.result.status === 'round-limit') warn([endingText(run.result)]);
    if (output !== undefined) warn(await writeAuctionFile(output, run.sealed));
    if (!project || run.outcome.status === 'cancelled') return;
    const isModel = typeof world === 'string';
    const entry = { mechanism: settings.mechanism, rule: settings.rule, parameters: { design, ...given } };
    const experiment = clockExperiment(
      clockTitle(run.result.world),
      isModel ? { world } : { auction: world.name },
      [entry],
      [seed],
    );
    const cell = cellOfClock(run.result, Math.round(performance.now() - startedAt) / 1000);
    project.keepExperiment(experiment, [cell], new Map(isModel ? [] : [[world.name, world]]));
    tell(`Saved as ${quote(experiment.name)} in ${options.project}.`);
  });
}

export function values(
  root: string,
  name: string,
  options: SolveOptions & { goods?: string; prices?: string; count?: number },
): Promise<void> {
  const { seed, count, timeLimit } = options;
  return withEngine(root, options, async (engine) => {
    const world = await worldNamed(name, options);
    const typed = { '--goods': options.goods, '--prices': options.prices };
    const queries = typedQueries({ world, seed }, typed, ['--goods', '--prices']);
    const answer = await watch((control) =>
      askWorld(engine, { world, seed, ...queries, count }, { ...control, timeLimit }),
    );
    if (options.json) printJson(answer);
    else print(documentText(worldDocument(answer)));
  });
}

export async function activity(
  file: string,
  options: InputOptions & { prices?: string; set?: ParameterValues; report?: string; json?: boolean },
): Promise<void> {
  const write = reportWriter(options.report);
  const given = (fileName: string): GivenFile => ({ fileName, bytes: bytesOf(fileName) });
  if (options.with ?? options.rules)
    throw new InputError('activity takes all its rounds in one file, and no rule set');
  const { findings, document, warnings } = await checkRounds(
    given(file),
    options.prices === undefined ? undefined : given(options.prices),
    options.set ?? {},
    options,
  );
  warn(warnings);
  if (options.json) printJson({ ...findings, explanation: documentText(document) });
  else print(documentText(document));
  if (findings.breaches.length > 0) process.exitCode = 1;
  await write(document);
}
