import { benchAnytime, benchConsensusStep } from './anytime.ts';
import { benchApplication } from './application.ts';
import { benchAwardPrices, benchAwardWinners, benchKnapsacks, benchTies } from './awards.ts';
import { benchCommandLine } from './commandLine.ts';
import { benchDesktopLaunch } from './desktop.ts';
import { benchExperiments } from './experiments.ts';
import { benchGenerators } from './generators.ts';
import { benchHardest } from './hardest.ts';
import { benchHistory } from './history.ts';
import { benchImportGrowth } from './importGrowth.ts';
import { benchCabob, benchMultiUnit, benchTechniques } from './laboratory.ts';
import { benchLargeAuction } from './largeAuction.ts';
import { benchEquilibria } from './equilibria.ts';
import { benchAssignment, benchLimits } from './limits.ts';
import { printMachine } from './measure.ts';
import { benchCheckers, benchLargeMonotone, benchMonotone } from './monotone.ts';
import { benchAgainstRelease } from './release.ts';
import { benchResponsiveness } from './responsiveness.ts';
import { benchManyAuctions, benchRuleFiles } from './scripts.ts';
import { benchCore, benchOthers, benchPaperSizes, benchWinners, benchWorkers } from './solving.ts';
import { benchChecks } from './checks.ts';
import { benchClocks } from './clocks.ts';
import { benchTenders } from './tenders.ts';
import { benchWhatIf } from './whatIf.ts';

const PARTS = {
  start: benchCommandLine,
  scripts: benchManyAuctions,
  rules: benchRuleFiles,
  release: benchAgainstRelease,
  app: benchApplication,
  launch: benchDesktopLaunch,
  window: benchResponsiveness,
  grid: benchLargeAuction,
  import: benchImportGrowth,
  awards: benchAwardPrices,
  'award-winners': benchAwardWinners,
  limits: benchLimits,
  assignment: benchAssignment,
  equilibria: benchEquilibria,
  tenders: benchTenders,
  checks: benchChecks,
  clocks: benchClocks,
  ties: benchTies,
  knapsacks: benchKnapsacks,
  winners: benchWinners,
  others: benchOthers,
  core: benchCore,
  paper: benchPaperSizes,
  workers: benchWorkers,
  hardest: benchHardest,
  cabob: benchCabob,
  techniques: benchTechniques,
  'multi-unit': benchMultiUnit,
  generators: benchGenerators,
  monotone: benchMonotone,
  checkers: benchCheckers,
  large: benchLargeMonotone,
  step: benchConsensusStep,
  anytime: benchAnytime,
  whatif: benchWhatIf,
  experiments: benchExperiments,
  history: benchHistory,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}, not ${unknown}.`);

printMachine();
for (const name of chosen) {
  await PARTS[name]();
  console.log();
}
