import { say } from '../../../shared/document/document.ts';
import type { Document } from '../../../shared/document/document.ts';
import { conjoined, counted } from '../../../shared/text/wording.ts';
import { gameSummary } from '../equilibria/gameSummary.ts';
import { chartsOf } from './charts.ts';
import { shortLabels } from './labels.ts';
import { publishedBlocks } from './papers/published.ts';
import type { Results } from './results.ts';
import { failuresTable, meansTable, pairedTables } from './tables.ts';

export function summaryOf(results: Results): Document {
  if (results.plan.isOnGames) return gameSummary(results);
  const timedOut = [...results.cells.values()].some(({ state }) => state === 'time-limit');
  const { problems, treatments } = results.plan;
  const shared = [problems, treatments].flatMap((levels) => shortLabels(levels).shared);
  const stopped = [...results.cells.values()].filter(({ figures }) => figures.roundLimit === 1).length;
  const blocks = [
    ...(stopped > 0
      ? [
          say`${counted(stopped, 'auction')} reached the limit on rounds without clearing. Each counts with the bids made until then.`,
        ]
      : []),
    ...(results.versions.length > 1
      ? [
          say`These cells come from Bidbench ${conjoined(results.versions)}, whose draws and speeds may differ.`,
        ]
      : []),
    ...publishedBlocks(results),
    ...meansTable(results),
    ...(shared.length > 0 ? [say`Throughout: ${shared.join('; ')}.`] : []),
    say`Intervals are at 95% confidence. A mean that rests on fewer cells than have ended says so in square brackets.${timedOut ? ' A cell that timed out counts with the allocation that it had found and the time that it took, and has no prices unless it had proved them.' : ''}`,
    ...failuresTable(results),
    ...chartsOf(results),
    ...pairedTables(results),
  ];
  return { title: results.plan.experiment.name, decimals: 2, blocks: results.cells.size > 0 ? blocks : [] };
}
