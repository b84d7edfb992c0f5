// Sets an experiment's figures beside those of the paper that it names.
import { say } from '../../../../shared/document/document.ts';
import type { Block } from '../../../../shared/document/document.ts';
import { quote, wholeNumbers } from '../../../../shared/text/wording.ts';
import { estimateText } from '../estimateText.ts';
import { labelOf, Plan } from '../plan.ts';
import type { Results } from '../results.ts';
import type { PaperExperiment } from './paperExperiment.ts';
import { PAPER_EXPERIMENTS } from './papers.ts';

export interface Comparison {
  readonly figure: string;
  readonly published: string;
  /** Null where the cells do not give it. A share is a fraction here, and a percentage in `text`. */
  readonly measured: number | null;
  /** At 95% confidence. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly seeds: number;
  readonly text: string | null;
}

/** A later release may name one that this one lacks, and its project must still show. */
const paperOf = ({ plan }: Results): PaperExperiment | undefined =>
  PAPER_EXPERIMENTS.find(({ id }) => id === plan.experiment.published);

export function comparisonsOf(results: Results): Comparison[] | undefined {
  return paperOf(results)?.findings.map(([figure, published, read]) => {
    const { estimate, unit } = read(results);
    const text = estimateText(estimate, { unit }, 0);
    return {
      figure,
      published,
      measured: estimate?.mean ?? null,
      interval: estimate?.interval ?? null,
      seeds: estimate?.count ?? 0,
      text: text === null ? null : String(text),
    };
  });
}

/** What a plan runs, whatever its seeds. */
function designOf({ problems, treatments, experiment }: Plan): string {
  const limits = experiment.untilLimit ? problems.map(({ timeLimit }) => timeLimit) : [];
  const sorted = [...problems, ...treatments].map(({ id, factors }) =>
    labelOf({ id, factors: Object.fromEntries(Object.entries(factors).sort()) }),
  );
  return JSON.stringify([sorted, limits]);
}

export function publishedBlocks(results: Results): Block[] {
  const [paper, comparisons] = [paperOf(results), comparisonsOf(results)];
  const { published: named } = results.plan.experiment;
  if (named === undefined) return [];
  if (!paper || !comparisons)
    return [say`No paper's figures are shown, as ${quote(named)} is not the id of a ready-made experiment.`];
  const differs = paper.reduced === true || designOf(results.plan) !== designOf(new Plan(paper.paper));
  return [
    {
      kind: 'table',
      title: 'Against the paper',
      head: ['Figure', 'Published', 'Measured', 'Seeds'],
      textColumns: 2,
      rows: comparisons.map(({ figure, published, text, seeds }) => [
        figure,
        published,
        text,
        wholeNumbers(seeds),
      ]),
      data: [
        ['Figure', 'Published', 'Measured', '95% from', '95% to', 'Seeds'],
        ...comparisons.map(({ figure, published, measured, interval, seeds }) => [
          figure,
          published,
          measured,
          ...(interval ?? [null, null]),
          seeds,
        ]),
      ],
    },
    say`${paper.source}${differs ? ' This run has other sizes or settings, so its figures are only a guide.' : ''} A seed on which a cell timed out is left out here.`,
  ];
}
