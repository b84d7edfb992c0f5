import { UNSOLD_WORDS } from '../../../shared/auction/assignment/bands.ts';
import { describingColumns } from '../../../shared/auction/attributes.ts';
import { decimalsFor, isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { kindsUsedIn } from '../../../shared/auction/constraints/constraints.ts';
import { constraintTable } from '../../../shared/auction/constraints/constraintTable.ts';
import { packageText, subjectText, tagsText } from '../../../shared/auction/packageText.ts';
import { hasFreeDisposal, LOT_COLUMNS, termsOfSupplier } from '../../../shared/auction/tender.ts';
import { tieBreakText } from '../../../shared/auction/tieBreaks.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block, TableBlock } from '../../../shared/document/document.ts';
import { moneyIn } from '../../../shared/numbers/money.ts';
import { idsColumn } from '../../../shared/outcome/layout/bidTables.ts';
import { tableOf } from '../../../shared/outcome/layout/blocks.ts';
import type { Medium } from '../../../shared/outcome/layout/blocks.ts';
import { outcomeDocument } from '../../../shared/outcome/layout/outcomeDocument.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import type { RunSummary } from '../../../shared/project/project.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { capitalised } from '../../../shared/text/wording.ts';
import type { ReportedRun } from './contents.ts';
import type { ReportBlock, Section } from './report.ts';

function table(title: string, head: string[], textColumns: number, rows: Cell[][]): TableBlock[] {
  return rows.length > 0 ? [{ kind: 'table', title, head, rows, textColumns }] : [];
}

export function outcomeBlocks(
  { auction, outcome, part, decimals }: ReportedRun,
  medium: Medium,
): ReportBlock[] {
  return outcomeDocument({ auction, outcome, part, medium, money: moneyIn('', decimals) });
}

export function settingsBlocks(
  { mechanism, rule, parameters, seed }: RunResult,
  run: Pick<RunSummary, 'version' | 'startedAt' | 'timeLimit'>,
  inputs: string,
): Block[] {
  return table('To reproduce it', ['Setting', 'Value'], 2, [
    ['Bids', `As under "${inputs}"`],
    ['Mechanism', mechanism],
    ...(rule ? [['SHA-256 of the rule', rule.sha256]] : []),
    ...Object.entries(parameters).map(([key, value]) => [key, String(value)]),
    ['Seed', String(seed)],
    ...(run.timeLimit === undefined ? [] : [['Time limit', `${run.timeLimit} s`]]),
    ['Bidbench version', run.version],
    ['Started', run.startedAt],
  ]);
}

export function inputsSection(title: string, auction: Auction, medium: Medium): Section {
  const { goods, bidders, bids, rules } = auction;
  const languages = new Map(bidders.map(({ name, language }) => [name, language.toUpperCase()]));
  const described = describingColumns(goods);
  const amounts: typeof LOT_COLUMNS = isTender(auction)
    ? LOT_COLUMNS
    : [['Reserve', ({ reserve }) => reserve]];
  const bidsTable = tableOf(
    'Bids',
    bids,
    [
      idsColumn('Id', bids, ({ id }) => [id], medium),
      ['Bidder', ({ bidder }) => bidder],
      ['Language', ({ bidder }) => languages.get(bidder) ?? ''],
      ['Package', subjectText],
      ['Exclusive tags', ({ exclusive }) => tagsText(exclusive)],
    ],
    [['Price', ({ price }) => price]],
  );
  return {
    title,
    decimals: decimalsFor(auction),
    exact: true,
    blocks: [
      isTender(auction)
        ? say`There is ${hasFreeDisposal(auction) ? '' : 'no '}free disposal.`
        : say`The reserve method is ${rules.reserveMethod}.`,
      ...auction.bidders.flatMap(termsOfSupplier).map((sentence) => say`${sentence}`),
      ...table(
        'Goods',
        [
          'Good',
          isTender(auction) ? 'Demand' : 'Supply',
          ...[...amounts, ...described].map(([title]) => title),
        ],
        1,
        goods.map((good) => [
          good.name,
          String(good.supply),
          ...amounts.map(([, cellOf]) => cellOf(good)),
          ...described.map(([, cellOf]) => String(cellOf(good) ?? '')),
        ]),
      ).map((block) => ({ ...block, foldable: true })),
      ...kindsUsedIn(rules).flatMap((kind) => {
        const { title, head, textColumns, rows } = constraintTable(rules, kind);
        // A number in a cell would be shown as money.
        const texts = rows.map((row) => row.map(String));
        return table(title, head, textColumns, texts);
      }),
      ...table(
        'Tie-breaks',
        ['In order'],
        1,
        rules.tieBreaks?.map((each) => [capitalised(tieBreakText(each))]) ?? [],
      ),
      ...table(
        'Lots won',
        ['Winner', 'Lots', 'Base price'],
        2,
        bidders.flatMap(({ name, lots, basePrice }) =>
          lots ? [[name, packageText(lots), basePrice ?? '']] : [],
        ),
      ),
      ...goods.flatMap(({ name, unsold }) =>
        unsold ? say`The unsold blocks of ${name} lie ${UNSOLD_WORDS[unsold]}.` : [],
      ),
      ...(bids.length > 0 ? [{ ...bidsTable, foldable: true }] : []),
    ],
  };
}
