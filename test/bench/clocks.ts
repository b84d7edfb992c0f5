// One world of each value model, from its draw to VCG prices: the slowest of five fresh seeds, as a whole command.
import { WORLDS } from '../../shared/clock/worlds.ts';
import { SEED, time, verdict } from './awards.ts';
import { printRow } from './measure.ts';
import { timedCommand } from './timedCommand.ts';

const DESIGNS = {
  'ml-cca, raised': ['--design', 'ml-cca', '--set', 'supplementary=raised', '-m', 'vcg'],
  cca: ['-m', 'vcg'],
  'cca, points only': ['--set', 'activity=eligibility', '-m', 'vcg'],
  'cca, GARP and budgets': ['--set', 'activity=garp', '--set', 'budgetShare=0.3', '-m', 'vcg'],
  smra: ['--design', 'smra'],
};

export function benchClocks() {
  console.log('Clock auctions on one worker (target: 2 s and 500 MB)');
  printRow('', Object.keys(WORLDS));
  for (const [name, flags] of Object.entries(DESIGNS)) {
    const cells = Object.keys(WORLDS).map((world) => {
      const runs = Array.from({ length: 5 }, (_, place) =>
        timedCommand('clock', world, '--seed', 1000 + SEED + place, '--workers', 1, ...flags),
      );
      const [seconds, megabytes] = ['seconds', 'megabytes'].map((key) =>
        Math.max(...runs.map((run) => run[key])),
      );
      return `${verdict(seconds <= 2 && megabytes <= 500)}${time(seconds)} ${megabytes.toFixed(0)} MB`;
    });
    printRow(name, cells);
  }
}
