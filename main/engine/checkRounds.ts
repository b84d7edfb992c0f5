// Reads a real clock auction's files, and checks its rounds.
import { decimalsFor } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { HISTORY } from '../../shared/clock/history.ts';
import type { CapOnBid, HistoryFindings } from '../../shared/clock/history.ts';
import { say } from '../../shared/document/document.ts';
import type { Document, TableBlock } from '../../shared/document/document.ts';
import { at, InputError } from '../../shared/input/errors.ts';
import type { ReadOptions } from '../../shared/input/importing.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import type { Cell } from '../../shared/text/csvText.ts';
import { counted, wholeNumbers } from '../../shared/text/wording.ts';
import { checkHistory } from '../bidding/clock/checkHistory.ts';
import { readClockPrices } from '../formats/clockPrices.ts';
import { readAuction } from '../formats/formats.ts';
import { tableTextOf } from '../formats/tableText.ts';

export interface GivenFile {
  readonly fileName: string;
  readonly bytes: Buffer;
}

export interface CheckedRounds {
  readonly findings: HistoryFindings;
  readonly document: Document;
  readonly warnings: readonly string[];
}

function documentOf(
  { rounds, breaches, caps }: HistoryFindings,
  auction: Auction,
  parameters: ParameterValues,
): Document {
  const capText = ({ cap, allowed }: CapOnBid): Cell => cap ?? (allowed ? 'No cap' : 'Not eligible');
  const tables: TableBlock[] = [
    {
      kind: 'table',
      title: 'Breaches',
      head: ['Bidder', 'Round', 'Breach'],
      rows: breaches.map(({ bidder, round, reason }) => [bidder, String(round ?? 'Supplementary'), reason]),
      textColumns: 3,
    },
    {
      kind: 'table',
      title: 'Caps on supplementary bids',
      head: ['Bidder', 'Package', 'Last eligible in round', 'Highest bid', 'Cap'],
      rows: (caps ?? []).map((each) => [
        each.bidder,
        packageText(Object.entries(each.goods)),
        String(each.round ?? '–'),
        each.bid,
        capText(each),
      ]),
      textColumns: 2,
    },
  ];
  return {
    title:
      breaches.length === 0
        ? 'No bid breaks the rules'
        : `The rules were broken ${breaches.length === 1 ? 'once' : `${wholeNumbers(breaches.length)} times`}`,
    decimals: decimalsFor(auction),
    blocks: [
      say`Settings: ${Object.entries(parameters)
        .map((entry) => entry.join(' '))
        .join('; ')}.`,
      say`“${auction.name}” has ${counted(rounds, 'clock round')} and ${counted(auction.bidders.length, 'bidder')}.`,
      ...tables.filter(({ rows }) => rows.length > 0),
      caps
        ? say`A cap rests on the highest bid for the package of a later round, so it rises when that bid does.`
        : say`The bids do not show every clock price, so no cap was worked out and no supplementary bid was checked. Give a table of the prices.`,
    ],
  };
}

export async function checkRounds(
  bids: GivenFile,
  prices: GivenFile | undefined,
  given: ParameterValues,
  options: ReadOptions = {},
): Promise<CheckedRounds> {
  const parameters = resolveParameters(HISTORY, given);
  const { auction, rounds, warnings } = await readAuction(bids.bytes, bids.fileName, {
    ...options,
    repeats: 'all',
  });
  if (!rounds) throw new InputError(`${bids.fileName}: a history is a table of bids with a column Round`);
  const text =
    prices &&
    (await tableTextOf(
      prices.bytes,
      prices.fileName,
      (cells) =>
        cells.some((cell) => /^(clock )?round$/i.test(cell)) && !cells.some((cell) => /^bidder$/i.test(cell)),
    ));
  const known = prices && at(prices.fileName, () => readClockPrices(text ?? '', auction.goods));
  const findings = at(bids.fileName, () => checkHistory({ auction, rounds, prices: known }, parameters));
  return { findings, document: documentOf(findings, auction, parameters), warnings };
}
