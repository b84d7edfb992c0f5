// What the commands that solve an auction's file have in common.
import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { headingOf } from '../../../shared/parameters/parameters.ts';
import { withOwnSettings } from '../../../shared/parameters/settingsText.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { Engine } from '../../engine/engine.ts';
import type { EngineOptions } from '../../engine/engine.ts';
import type { FinishedRun, GivenAuction, RunControl } from '../../engine/runAuction.ts';
import type { Choice } from '../../engine/settings.ts';
import type { Variant } from '../../engine/variant.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import type { ProjectOnDemand } from '../../workbench/project/projectOnDemand.ts';
import { installationAt } from '../installation.ts';
import type { InputOptions } from './readInput.ts';
import { tell, warn } from './terminal.ts';
import { watch } from './watch.ts';

export interface SolveOptions extends InputOptions {
  readonly mechanism?: string;
  readonly set?: ParameterValues;
  readonly seed: number;
  readonly workers?: number;
  readonly timeLimit?: number;
  readonly scenario?: readonly string[];
  readonly without?: readonly string[];
  readonly project?: string;
  readonly json?: boolean;
}

/** A rule set gives the mechanism unless `-m` names another, and the parameters that `--set` leaves alone. */
export async function choiceOf(options: SolveOptions, compared: readonly string[] = []): Promise<Choice> {
  const { set, seed, timeLimit } = options;
  const ruleSet =
    options.rules === undefined ? undefined : await (await import('./readInput.ts')).ruleSetIn(options);
  const mechanism = options.mechanism ?? ruleSet?.mechanism;
  const named = compared.length > 0 ? compared.map((each) => withOwnSettings(each)[0]) : [mechanism];
  const parameters = ruleSet && named.includes(ruleSet.mechanism) ? { ...ruleSet.parameters, ...set } : set;
  return { mechanism, parameters, seed, timeLimit };
}

/** Gives `work` an engine, and the project of `--project` if there is one, and closes both afterwards. */
export async function withEngine(
  root: string,
  { workers, mayBlock = true, project: file }: EngineOptions & Pick<SolveOptions, 'project'>,
  work: (engine: Engine, project?: ProjectOnDemand) => Promise<void>,
): Promise<void> {
  const installation = installationAt(root);
  const engine = new Engine(installation.worker, { workers, mayBlock });
  let project: ProjectOnDemand | undefined;
  try {
    if (file !== undefined) {
      // A command without a project need not load SQLite.
      const { ProjectOnDemand } = await import('../../workbench/project/projectOnDemand.ts');
      project = new ProjectOnDemand(file, installation, engine);
    }
    await work(engine, project);
  } finally {
    await project?.close();
    engine.close();
  }
}

export async function readGiven(
  file: string,
  options: InputOptions,
  project?: ProjectOnDemand,
): Promise<GivenAuction> {
  const { readInput } = await import('./readInput.ts');
  const { auction, warnings } = await readInput(file, options);
  warn(warnings);
  return { auction, warnings, archive: project?.archiveOf(auction) };
}

export type ApplyScenario = (base: Auction) => Variant;

/** The scenarios that `--scenario` and `--without` ask for. */
async function readScenarios({ scenario: files = [], without = [] }: SolveOptions): Promise<ApplyScenario[]> {
  if (files.length + without.length === 0) return [];
  const { variantOf } = await import('../../engine/variant.ts');
  const { withoutBidder } = await import('../../../shared/auction/scenario.ts');
  const { readScenario } = await import('../../formats/scenarioReader.ts');
  const { bytesOf } = await import('../../workbench/files/auctionFiles.ts');
  return [
    ...files.map((file): ApplyScenario => {
      const { scenario, warnings } = readScenario(bytesOf(file), file);
      warn(warnings);
      return (base) => variantOf(base, scenario, file);
    }),
    ...without.map(
      (bidder): ApplyScenario =>
        (base) =>
          variantOf(base, withoutBidder(bidder), '--without'),
    ),
  ];
}

export async function scenariosOf(base: Auction, options: SolveOptions): Promise<Variant[]> {
  return (await readScenarios(options)).map((apply) => apply(base));
}

/** Without a scenario, it leaves the auction as it is. */
export async function onlyScenario(options: SolveOptions): Promise<ApplyScenario> {
  const scenarios = await readScenarios(options);
  if (scenarios.length > 1) throw new InputError('only compare takes more than one --scenario or --without');
  return scenarios.at(0) ?? ((auction): Variant => ({ auction }));
}

export async function onlyVariant(base: Auction, options: SolveOptions): Promise<Variant> {
  return (await onlyScenario(options))(base);
}

/** What an approximate mechanism does and does not guarantee for this auction. */
export function guaranteeLines(auction: Auction, settings: RunSettings): string[] {
  const mechanism = mechanismFor(settings);
  if (mechanism.family === 'exact') return [];
  return mechanism
    .guarantees(auction, settings.parameters)
    .map((guarantee) => `${headingOf(guarantee)}. ${guarantee.reason}`);
}

function announce(runs: readonly FinishedRun[], project?: string): void {
  const saved = runs.flatMap(({ runId, reused }) => (reused ? [] : (runId ?? [])));
  if (saved.length > 0) tell(`Saved as run${saved.length > 1 ? 's' : ''} ${saved.join(', ')} in ${project}.`);
  for (const { runId, reused } of runs) if (reused) tell(`Using run ${runId} of the project.`);
  if (runs.some(({ outcome }) => outcome.status === 'cancelled')) process.exitCode = 1;
  warn([...new Set(runs.flatMap(({ outcome }) => outcome.warnings))]);
}

/** Like `watch`, and it also says where the runs were saved and what they warn of. */
export function watchRuns<T>(
  { project }: Pick<SolveOptions, 'project'>,
  work: (control: RunControl) => Promise<T>,
): Promise<T> {
  return watch((control) => work({ ...control, onRuns: (runs) => announce(runs, project) }));
}
