import type { Command } from 'commander';
import { MAX_AMOUNT } from '../../../../shared/auction/auction.ts';
import { TIME_LIMIT } from '../../../../shared/parameters/commonParameters.ts';
import type { NumberParameter } from '../../../../shared/parameters/parameters.ts';
import { JSON_HELP, numberOption, withMechanism, withSolving, workersOption } from '../options.ts';
import { withReading } from '../readingOptions.ts';
import type { SolveOptions } from '../solving.ts';
import type * as CheckCommands from './checkCommands.ts';

const commands = (): Promise<typeof CheckCommands> => import('./checkCommands.ts');

const REPORT_HELP = 'also write a report, as .html, .xlsx or .csv';

const TOLERANCE: NumberParameter = {
  key: 'tolerance',
  label: '',
  help: '',
  kind: 'number',
  min: 0,
  max: MAX_AMOUNT,
  default: null,
};

/** The commands that check someone else's outcome, and that certify Bidbench's. */
export function addCheckCommands(program: Command, root: string): void {
  withMechanism(withSolving(program.command('check')))
    .description('check a published outcome against the bids')
    .argument('<OUTCOME>', 'a table or JSON of the winners, their packages and their payments')
    .addOption(
      numberOption(TOLERANCE, 'for each payment; one unit of the last decimal shown if left out', 'AMOUNT'),
    )
    .option('--report <OUT>', REPORT_HELP)
    .action(async (file: string, outcome: string, options: CheckCommands.CheckOptions) =>
      (await commands()).check(root, file, outcome, options),
    );

  withMechanism(withSolving(program.command('certify')))
    .description('write a proof that the winners and payments of a run are right')
    .requiredOption(
      '-o, --output <OUT>',
      'the certificate; a .zip file also gets the auction, the checker and a report',
    )
    .option('--checker', 'also write the checker and the auction as JSON, beside the certificate')
    .option('--report <OUT>', REPORT_HELP)
    .action(async (file: string, options: CheckCommands.CertifyOptions) =>
      (await commands()).certify(root, file, options),
    );

  withReading(program.command('check-certificate'))
    .description('check a certificate against the bids, in exact arithmetic')
    .argument('<FILE>')
    .argument('<CERTIFICATE>')
    .addOption(numberOption({ ...TIME_LIMIT, key: 'time-limit' }, 'stop after this long', 'SECONDS'))
    .addOption(workersOption().hideHelp())
    .option('--json', JSON_HELP)
    .action(async (file: string, certificate: string, options: SolveOptions) =>
      (await commands()).checkCertificate(root, file, certificate, options),
    );
}
