import type { TransferPreview } from '../../../shared/api/sharing.ts';
import type { AuctionSummary } from '../../../shared/project/project.ts';
import type { ExperimentSummary } from '../../../shared/studies/experiment.ts';
import { freeName, quote } from '../../../shared/text/wording.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import type { WholeStudy } from '../../store/wholeStudies.ts';
import { analysesLine, brokenLines, experimentsLine, runsLine } from './previewWords.ts';

export interface BringChoices {
  readonly auctionIds: readonly string[];
  /** Analyses and experiments go with the runs. */
  readonly runs: boolean;
}

/** What Bring adds. Bring and its preview both follow it, so they cannot disagree. */
export interface BringPlan extends TransferPreview {
  readonly auctions: readonly (AuctionSummary & { readonly newName: string })[];
  readonly runIds: ReadonlySet<number>;
  readonly studies: readonly WholeStudy[];
  readonly experiments: readonly ExperimentSummary[];
}

/** All of them come with the whole project. Otherwise, those come that are about the chosen auctions alone. */
function experimentsAbout(source: ProjectStore, chosen: readonly AuctionSummary[]): ExperimentSummary[] {
  const all = source.experiments.list();
  if (chosen.length === source.auctions.list().length) return all;
  const names = new Set(chosen.map(({ name }) => name));
  return all.filter(({ id }) =>
    source.experiments
      .get(id)
      .experiment.auctions.every((entry) => 'auction' in entry && names.has(entry.auction)),
  );
}

function withNewNames(chosen: readonly AuctionSummary[], target?: ProjectStore): BringPlan['auctions'] {
  const taken = new Set(target?.auctions.list().map(({ name }) => name));
  return chosen.map((auction) => {
    const newName = freeName(auction.name, (name) => taken.has(name));
    taken.add(newName);
    return { ...auction, newName };
  });
}

function settingsWarnings(source: ProjectStore, target?: ProjectStore): string[] {
  if (source === target) return ['This is the project itself, so its auctions are duplicated.'];
  const { currency } = source.settings();
  return currency === '' || currency === target?.settings().currency
    ? []
    : [`Its amounts are in ${currency}, which is not this project's currency. Nothing is converted.`];
}

/** Without a target, it plans for a project that is yet to be made. */
export function planBring(
  source: ProjectStore,
  target: ProjectStore | undefined,
  choices: BringChoices,
): BringPlan {
  const isChosen = (id: string): boolean => choices.auctionIds.includes(id);
  const auctions = withNewNames(
    source.auctions.list().filter(({ id }) => isChosen(id)),
    target,
  );
  const subjects = auctions.flatMap((auction) => [auction, ...source.scenarios.list(auction.id)]);
  const theirRuns = subjects.flatMap(({ id }) => source.runs.list(id).map((run) => run.id));
  const runIds = new Set(choices.runs ? theirRuns : []);
  const theirStudies = source.wholeStudies
    .list()
    .filter((study) => isChosen(study.auctionId) || study.runIds.some((id) => theirRuns.includes(id)));
  const comes = (study: WholeStudy): boolean =>
    choices.runs && isChosen(study.auctionId) && study.runIds.every((id) => runIds.has(id));
  const experiments = choices.runs ? experimentsAbout(source, auctions) : [];
  const staying = source.experiments.list().filter(({ id }) => experiments.every((each) => each.id !== id));
  const remark = choices.runs ? ' involving other auctions' : '';
  return {
    auctions,
    runIds,
    studies: theirStudies.filter(comes),
    experiments,
    changed: auctions
      .filter(({ name, newName }) => name !== newName)
      .map(({ name, newName }) => `${quote(name)} becomes ${quote(newName)}, as its name is taken`),
    leftOut: [
      ...runsLine(choices.runs ? [] : theirRuns),
      ...analysesLine(
        theirStudies.filter((study) => !comes(study)),
        remark,
      ),
      ...(source === target ? [] : experimentsLine(staying, remark)),
      ...(source !== target && source.settings().notes ? ["The project's own notes"] : []),
    ],
    warnings: [...settingsWarnings(source, target), ...brokenLines(source, isChosen)],
  };
}
