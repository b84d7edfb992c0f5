import type { CopyChoices, TransferPreview } from '../../../shared/api/sharing.ts';
import { conjoined, counted, listed, quote } from '../../../shared/text/wording.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { planCopy } from './copyPlan.ts';
import type { CopyPlan } from './copyPlan.ts';
import { analysesLine, brokenLines, experimentsLine, runsLine } from './previewWords.ts';
import { withEdits } from './unsavedEdits.ts';
import type { Source } from './unsavedEdits.ts';

/** The user alone can tell whether one of them would give a bidder away. */
const KEPT_GOODS_LISTED = 100;

const SAME_DRAWS =
  "The copy keeps the bids' order and their draws, so that its results stay the same. " +
  "From these, a programmer who knows the bidders' names could work out who is who. New draws prevent that.";
const NEW_DRAWS =
  'With new draws, a fresh run may break a tie otherwise, and an approximate one may give another result.';

function drawLines({ newDraws }: CopyChoices, { seeds }: CopyPlan): string[] {
  if (newDraws) return [NEW_DRAWS];
  if (!seeds) return [SAME_DRAWS];
  const kept =
    seeds.length > 1 ? `the seeds ${conjoined(seeds.map(String), seeds.length)}` : `seed ${seeds[0]}`;
  return [SAME_DRAWS, `The bids' own ids could hold names, so their draws are kept only for ${kept}.`];
}

function changedLines({ names, pseudonyms }: CopyPlan): string[] {
  if (!names || !pseudonyms) return [];
  const goods = [...names.goods].filter((name) => pseudonyms.good(name) !== name);
  const kept = [...names.goods].filter((name) => pseudonyms.good(name) === name);
  return [
    `The names of ${counted(names.bidders.size, 'bidder')} become "Bidder 1" and so on, in a random order`,
    'Auctions and scenarios get plain titles, and bids get new ids and tags',
    ...goods.map((name) => `The good ${quote(name)} becomes ${quote(pseudonyms.good(name))}`),
    ...(kept.length > 0
      ? [`These goods keep their names: ${listed(kept.map(quote), ', ', KEPT_GOODS_LISTED)}`]
      : []),
  ];
}

function trashLine(store: ProjectStore): string[] {
  const { length } = store.trash.list();
  return length > 0 ? [`${counted(length, 'item')} in the trash`] : [];
}

function leftOutLines(store: ProjectStore, choices: CopyChoices, { runIds, settings }: CopyPlan): string[] {
  const { currency } = store.settings();
  return [
    ...runsLine(
      store.runs.all().filter(({ id }) => !runIds.has(id)),
      choices.withoutRuns ? '' : ' that new draws would change',
    ),
    ...analysesLine(store.wholeStudies.list()),
    ...experimentsLine(store.experiments.list()),
    ...(choices.anonymous ? ['All notes and labels'] : []),
    ...(settings.currency === currency ? [] : [`The currency ${quote(currency)}, which names a bidder`]),
  ];
}

/** What a copy with these choices will change and leave out. Nothing is written. */
export function previewCopy(project: Source, choices: CopyChoices): TransferPreview {
  return withEdits(project, choices.edits ?? [], (store) => {
    if (!choices.withoutRuns && !choices.anonymous)
      return { changed: [], leftOut: trashLine(store), warnings: brokenLines(store) };
    const plan = planCopy(store, choices);
    return {
      changed: changedLines(plan),
      leftOut: [...leftOutLines(store, choices, plan), ...trashLine(store)],
      warnings: [...(choices.anonymous ? drawLines(choices, plan) : []), ...brokenLines(store)],
    };
  });
}
