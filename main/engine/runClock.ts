// An auction in rounds: the rounds on a worker, and then the sealed stage as an ordinary run.
import type { Auction, Package } from '../../shared/auction/auction.ts';
import type { BidderResult, ClockResult, HeldBid, Round, RoundBid } from '../../shared/clock/clock.ts';
import { clockDocument } from '../../shared/clock/clockDocument.ts';
import { splitParameters, usualMechanismOf } from '../../shared/clock/designs.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { clockResultOf } from '../bidding/clock/clockResult.ts';
import type { ClockRequest, Simulated } from '../bidding/clock/simulate.ts';
import { documentText } from '../formats/text/documentText.ts';
import { mechanismFor } from '../mechanisms/mechanisms.ts';
import type { Archive } from './archive.ts';
import { Engine } from './engine.ts';
import type { TaskName, TaskOptions } from './engine.ts';
import { OutOfTime } from './errors.ts';
import { runAuction } from './runAuction.ts';
import type { ResultJson, RunControl } from './runAuction.ts';
import { settingsOf } from './settings.ts';
import type { Choice } from './settings.ts';

const SIMULATE: TaskName<null, ClockRequest, Simulated> = { id: 'clock' };

export interface ClockRun {
  readonly result: ClockResult;
  readonly sealed: Auction;
  readonly outcome: ResultJson;
}

type PackageJson = Record<string, number>;
type WithPackages<Entry> = { [Key in keyof Entry]: Entry[Key] extends Package ? PackageJson : Entry[Key] };

/** What `bidbench clock --json` prints. */
export interface ClockJson extends Omit<ClockResult, 'bidders' | 'history' | 'heldBids'> {
  readonly rounds: number;
  readonly outcome: ResultJson;
  readonly bidders: WithPackages<BidderResult>[];
  readonly history: (Omit<Round, 'bids'> & {
    bids: (WithPackages<Omit<RoundBid, 'kept'>> & { kept?: WithPackages<NonNullable<RoundBid['kept']>> })[];
  })[];
  readonly heldBids: WithPackages<HeldBid>[];
  readonly explanation: string;
}

export function clockJson({ result, outcome }: ClockRun): ClockJson {
  const { bidders, history, heldBids, ...head } = result;
  const withGoods = <Entry extends { goods: Package }>(
    entry: Entry,
  ): Omit<Entry, 'goods'> & { goods: PackageJson } => ({ ...entry, goods: Object.fromEntries(entry.goods) });
  return {
    ...head,
    rounds: history.length,
    outcome,
    bidders: bidders.map((each) => ({
      ...withGoods(each),
      efficientGoods: Object.fromEntries(each.efficientGoods),
    })),
    history: history.map((round) => ({
      ...round,
      bids: round.bids.map(({ kept, ...bid }) => ({
        ...withGoods(bid),
        ...(kept && { kept: { ...kept, wanted: Object.fromEntries(kept.wanted) } }),
      })),
    })),
    heldBids: heldBids.map(withGoods),
    explanation: documentText(clockDocument(result, outcome.mechanism)),
  };
}

export async function simulateOn(
  engine: Engine,
  request: ClockRequest,
  options: TaskOptions,
): Promise<Simulated> {
  try {
    return await engine.perform(SIMULATE, null, request, options);
  } catch (error) {
    throw error instanceof OutOfTime
      ? new Error('The time limit ended before the rounds did, so there is no outcome.')
      : error;
  }
}

/** The settings' time limit applies to the rounds, and again to the sealed stage. `archiveOf` keeps that stage. */
export async function runClock(
  engine: Engine,
  request: ClockRequest,
  settings: RunSettings,
  { archiveOf, ...control }: RunControl & { archiveOf?: (sealed: Auction) => Archive | undefined } = {},
): Promise<ClockRun> {
  const simulated = await simulateOn(engine, request, { ...control, timeLimit: settings.timeLimit });
  const { sealed } = simulated;
  const { outcome, json } = await runAuction(
    engine,
    { auction: sealed, archive: archiveOf?.(sealed) },
    settings,
    control,
  );
  return { result: clockResultOf(simulated, outcome, outcome.status), sealed, outcome: json };
}

/** Parts a user's parameters between the design and the mechanism. */
export async function clockSettingsOf(
  engine: Engine,
  design: string,
  { parameters = {}, ...choice }: Choice,
): Promise<{ design: ParameterValues; settings: RunSettings }> {
  const usual = await settingsOf(engine, {
    ...choice,
    mechanism: choice.mechanism ?? usualMechanismOf(design),
  });
  const split = splitParameters(design, parameters, mechanismFor(usual));
  return {
    design: split.design,
    settings: { ...usual, parameters: resolveParameters(mechanismFor(usual), split.mechanism) },
  };
}
