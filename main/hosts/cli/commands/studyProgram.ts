import type { Command } from 'commander';
import { parsePackage } from '../../../../shared/auction/packageText.ts';
import { cleanName } from '../../../../shared/auction/validateAuction.ts';
import { at, InputError } from '../../../../shared/input/errors.ts';
import {
  ALTERNATIVES,
  AUDITED_BIDDERS,
  MOST_ENTRANTS,
  RACE_SECONDS,
  SWEEP_FROM,
  SWEEP_POINTS,
  SWEEP_TO,
  USUAL_ENTRANTS,
} from '../../../../shared/studies/studies.ts';
import type { SweepQuantity } from '../../../../shared/studies/studies.ts';
import { quote } from '../../../../shared/text/wording.ts';
import { withOwnSettings } from '../../../engine/settings.ts';
import { collect, mechanismOption, numberOption, withMechanism, withSolving } from '../options.ts';
import type { SolveOptions } from '../solving.ts';
import type { compare } from './compareCommand.ts';
import type * as StudyCommands from './studyCommands.ts';

const commands = (): Promise<typeof StudyCommands> => import('./studyCommands.ts');

function quantityOf(text: string): SweepQuantity {
  const [, kind, name] = /^(reserve|bid|parameter)(?::(.+))?$/s.exec(text) ?? ([] as (string | undefined)[]);
  if (kind === 'reserve') return { kind, good: name && cleanName(name) };
  if (kind === 'bid' && name) return { kind, bid: name };
  if (kind === 'parameter' && name) return { kind, key: name };
  throw new InputError(
    `the quantity must be reserve, reserve:GOOD, bid:ID or parameter:KEY, not ${quote(text)}`,
  );
}

export function addStudyCommands(program: Command, root: string): void {
  const solving = (name: string, description: string): Command =>
    withSolving(program.command(name).description(description));

  withMechanism(
    solving('compare', 'run several mechanisms side by side, on the auction and on any scenarios'),
    mechanismOption('one to compare, such as vcg or core:distance=l1; repeat it')
      .argParser(collect)
      .makeOptionMandatory(),
  ).action(async (file: string, options: Parameters<typeof compare>[2]) =>
    (await import('./compareCommand.ts')).compare(root, file, options),
  );

  withMechanism(solving('why', "explain a winner's price, or say how much more a loser needed"))
    .argument('<BIDDER>')
    .action(async (file: string, bidder: string, options: SolveOptions) =>
      (await commands()).answer(root, file, options, () => ({ kind: 'why', bidder: cleanName(bidder) })),
    );

  withMechanism(solving('in-core', 'say whether an outcome is in the core, and who blocks it')).action(
    async (file: string, options: SolveOptions) =>
      (await commands()).answer(root, file, options, () => ({ kind: 'core-check' })),
  );

  withMechanism(solving('polygon', "give the core in two winners' payments, with the others' held"))
    .argument('<WINNER>')
    .argument('<OTHER>')
    .action(async (file: string, a: string, b: string, options: SolveOptions) =>
      (await commands()).answer(root, file, options, () => ({
        kind: 'polygon',
        bidders: [cleanName(a), cleanName(b)],
      })),
    );

  withMechanism(
    solving('alternatives', 'list the best allocations, and say whether the optimum is tied'),
    mechanismOption('whose allocation to set them against; pay-as-bid if left out'),
  )
    .addOption(numberOption(ALTERNATIVES, 'how many to list').default(ALTERNATIVES.default))
    .action(async (file: string, options: SolveOptions & { count: number }) =>
      (await commands()).answer(root, file, { mechanism: 'pay-as-bid', ...options }, () => ({
        kind: 'alternatives',
        count: options.count,
      })),
    );

  solving('quote', 'say what a newcomer must bid to win a package')
    .requiredOption('--goods <PACKAGE>', 'such as A:2,B')
    .action(async (file: string, options: SolveOptions & { goods: string }) =>
      (await commands()).answer(root, file, options, ({ goods }) => ({
        kind: 'quote',
        goods: at('--goods', () =>
          parsePackage(options.goods, (name) => goods.some((good) => good.name === name)),
        ),
      })),
    );

  withMechanism(
    solving('audit', 'search for gainful misreports, and for bidders whose absence raises revenue'),
  )
    .addOption(
      numberOption(AUDITED_BIDDERS, 'how many to search, the winners first').default(AUDITED_BIDDERS.default),
    )
    .action(async (file: string, options: SolveOptions & { bidders: number }) =>
      (await commands()).answer(root, file, options, (_, settings) => ({
        kind: 'audit',
        settings,
        bidders: options.bidders,
      })),
    );

  withMechanism(solving('sweep', 'run a mechanism over a range of one quantity'))
    .argument('<QUANTITY>', 'reserve, reserve:GOOD, bid:ID or parameter:KEY', quantityOf)
    .addOption(numberOption(SWEEP_FROM, 'the first value').makeOptionMandatory())
    .addOption(numberOption(SWEEP_TO, 'the last value').makeOptionMandatory())
    .addOption(numberOption(SWEEP_POINTS, 'how many values').default(SWEEP_POINTS.default))
    .action(
      async (
        file: string,
        quantity: SweepQuantity,
        options: SolveOptions & Record<'from' | 'to' | 'points', number>,
      ) =>
        (await commands()).answer(root, file, options, (_, settings) => ({
          kind: 'sweep',
          settings,
          quantity,
          from: options.from,
          to: options.to,
          points: options.points,
        })),
    );

  solving('race', 'run several searches for the winners, and compare their work')
    .option(
      '-s, --search <SEARCH>',
      'a solver with any options, such as cabob:cuts=clique; repeat it',
      collect,
    )
    .addOption(
      numberOption(
        RACE_SECONDS,
        `how long each may take; the time limit, or else ${RACE_SECONDS.default}, if left out`,
      ),
    )
    .action(async (file: string, options: SolveOptions & { search?: string[]; seconds?: number }) => {
      const entrants = options.search?.map(withOwnSettings).map(([solver, own]) => ({ solver, ...own }));
      if (entrants && entrants.length > MOST_ENTRANTS)
        throw new InputError(`a race takes at most ${MOST_ENTRANTS} searches`);
      const given = [options.seconds, options.timeLimit].filter((seconds) => seconds !== undefined);
      const question = {
        kind: 'race',
        entrants: entrants ?? USUAL_ENTRANTS,
        seconds: given.length > 0 ? Math.min(...given) : Number(RACE_SECONDS.default),
      } as const;
      await (await commands()).answer(root, file, { ...options, timeLimit: undefined }, () => question);
    });
}
