// What `import ... from 'bidbench'` gives. docs/library.md describes it. Programs rely on every name here.
export { InputError, RuleError } from '../../../shared/input/errors.ts';
export type * from '../../mechanisms/custom/types.ts';
export { generate, inspect, parseAuction, readAuction, writeAuction } from './auctions.ts';
export {
  addBids,
  applyRuleSet,
  assignmentOptions,
  assignmentStage,
  readRuleSet,
  writeRuleSet,
} from './awards.ts';
export { certify, check, checkCertificate, readOutcome } from './checks.ts';
export { activity, clock, values } from './clocks.ts';
export { experiment, readyMade } from './experiments.ts';
export { coreRuleRanking, equilibrium, gameFromAuction, readGame, readyGame } from './games.ts';
export { ReadError } from './readError.ts';
export { compare, mechanisms, run } from './runs.ts';
export * from './studies.ts';
