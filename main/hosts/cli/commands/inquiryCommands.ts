import { decimalsFor } from '../../../../shared/auction/auction.ts';
import type { Auction } from '../../../../shared/auction/auction.ts';
import { InputError } from '../../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../../shared/input/importing.ts';
import { amountFormat } from '../../../../shared/numbers/amounts.ts';
import { influenceText } from '../../../../shared/outcome/findings.ts';
import type { ParameterValues } from '../../../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../../../shared/parameters/parameters.ts';
import {
  curveText,
  INFLUENCE_ROWS,
  INFLUENCE_COLUMNS,
  rhoAdvice,
} from '../../../../shared/studies/inquiries.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { counted, listed, quote } from '../../../../shared/text/wording.ts';
import { Engine } from '../../../engine/engine.ts';
import { tableText } from '../../../formats/text/tableText.ts';
import { consensus } from '../../../mechanisms/anytime/consensus.ts';
import { rhoEstimate } from '../../../mechanisms/anytime/estimateRho.ts';
import type { Inquiry, Mechanism } from '../../../mechanisms/mechanism.ts';
import { allocationCurve } from '../../../mechanisms/monotone/curve.ts';
import { monotone } from '../../../mechanisms/monotone/monotone.ts';
import { installationAt } from '../../installation.ts';
import { readInput } from '../readInput.ts';
import { print, printJson, warn } from '../terminal.ts';

export interface InquiryOptions extends ReadOptions {
  readonly set?: ParameterValues;
  readonly seed: number;
  readonly json?: boolean;
}

async function inquire<Input, Output>(
  root: string,
  file: string,
  { set = {}, seed, ...reading }: InquiryOptions,
  [mechanism, inquiry]: [Mechanism, Inquiry<Input, Output>],
  inputFor: (auction: Auction) => Input,
): Promise<{ auction: Auction; answer: Output }> {
  const parameters = resolveParameters(mechanism, set);
  const { auction, warnings } = await readInput(file, reading);
  warn(warnings);
  const engine = new Engine(installationAt(root).worker, { workers: 1 });
  try {
    return {
      auction,
      answer: await engine.perform(inquiry, { auction, parameters, seed }, inputFor(auction)),
    };
  } finally {
    engine.close();
  }
}

function bidNamed({ bids }: Auction, name: string): string {
  const own = bids.filter((bid) => bid.bidder === name && bid.items.length > 0).map((bid) => bid.id);
  if (own.length === 1) return own[0];
  if (bids.some((bid) => bid.id === name)) return name;
  throw new InputError(
    own.length > 1
      ? `${quote(name)} has ${counted(own.length, 'bid')}; give the id of one: ${listed(own)}`
      : `${quote(name)} is neither a bidder with a bid nor a bid's id`,
  );
}

export async function curve(root: string, file: string, who: string, options: InquiryOptions): Promise<void> {
  const { auction, answer } = await inquire(root, file, options, [monotone, allocationCurve], (read) =>
    bidNamed(read, who),
  );
  const decimals = decimalsFor(auction);
  if (options.json) printJson(answer);
  else
    print(
      curveText(answer, amountFormat(decimals, decimals + 6))
        .map(printable)
        .join('\n'),
    );
}

export async function estimateRho(root: string, file: string, options: InquiryOptions): Promise<void> {
  const { answer } = await inquire(root, file, options, [consensus, rhoEstimate], () => null);
  if (options.json) return printJson(answer);
  const head = [
    `Influence in ${answer.partitions} random partitions`,
    ...INFLUENCE_COLUMNS.map(([, title]) => title),
  ];
  const rows = INFLUENCE_ROWS.map(([who, title]) => [
    title,
    ...INFLUENCE_COLUMNS.map(([figure]) => influenceText(answer[who][figure])),
  ]);
  print(`${tableText([head, ...rows], 1)}\n\n${rhoAdvice(answer)}`);
}
