// Equilibria with the default settings, each a whole command.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { smallestRange } from '../../shared/game/game.ts';
import { readyGame } from '../../shared/game/readyGames.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { gameOf, valued } from '../support/games.ts';
import { BIN } from '../support/product.ts';
import { withScratch } from './auctions.ts';
import { memory, SEED, time, verdict } from './awards.ts';
import { printRow } from './measure.ts';
import { REPORT_MEMORY } from './timedRun.ts';

/** Two or three small bidders and one or two large ones, no two of them alike. */
function freshGame(random) {
  const packages = ['A', 'B', ['C', 'A', 'BC'][random.integer(0, 2)], ['AB', 'ABC'][random.integer(0, 1)]];
  return gameOf(
    ...packages.map((goods) =>
      valued(
        goods,
        goods.length * random.integer(80, 120),
        random.integer(0, 1) * random.integer(0, 30),
        random.integer(1, 2),
      ),
    ),
  );
}

export const benchEquilibria = () =>
  withScratch(async (scratch) => {
    const random = seededRandom(SEED);
    const cases = [
      ['LLG', readyGame('llg'), 'core', 1, 3],
      ['LLG, correlated', readyGame('llg', { correlation: 0.5 }), 'core', 1, 6],
      ['LLG', readyGame('llg'), 'pay-as-bid', 1, 6],
      ['LLG', readyGame('llg'), 'examples/rules/nearest-vcg.js', 1, 6],
      ...[1, 2, 3, 4]
        .map(() => freshGame(random))
        .flatMap((game) => ['core', 'pay-as-bid'].map((rule) => ['fresh: four bidders', game, rule, 1, 6])),
      [
        'fresh: four, correlated',
        {
          ...gameOf(valued('A', 1), valued('B', 1), valued('C', 1.2), valued('ABC', 3)),
          equalValues: [{ bidders: ['Bidder 1', 'Bidder 2'], probability: 0.3 }],
        },
        'core',
        1,
        6,
      ],
      ...['pay-as-bid', 'core'].map((rule) => ['LLLLGG', readyGame('llllgg'), rule, 2, 300]),
    ];
    console.log('Equilibria (targets: LLG 3 s; four bidders 6 s; LLLLGG 5 minutes on two workers)');
    printRow('', ['Time', 'ε over the range', 'Memory']);
    for (const [name, game, rule, workers, most] of cases) {
      writeFileSync(scratch.file('game.json'), JSON.stringify(game));
      const args = [
        '--import',
        REPORT_MEMORY,
        BIN,
        'equilibrium',
        scratch.file('game.json'),
        '-m',
        rule,
        '--workers',
        String(workers),
        '--json',
      ];
      const startedAt = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        encoding: 'utf8',
        maxBuffer: Infinity,
      });
      const seconds = (performance.now() - startedAt) / 1000;
      assert.equal(status, 0, stderr);
      const { epsilon, verified } = JSON.parse(stdout);
      printRow(`${name}, ${rule.split('/').at(-1)}`, [
        verdict(seconds <= most) + time(seconds),
        `${verified ? 'bound' : 'estimate'} ${(epsilon / smallestRange(game)).toExponential(1)}`,
        memory(Number(stderr.trim().split('\n').at(-1)) / 1024),
      ]);
    }
  });
