// What a consensus run records of the bidders' influence, and what its report makes of that.
import { objectOf, UNITS } from '../../../shared/auction/schema/fields.ts';
import type { FieldsOf } from '../../../shared/auction/schema/fields.ts';
import { influenceText, rhoAbove } from '../../../shared/mechanisms/consensus/influence.ts';
import type { MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import { percentText, probabilityText, settingsOf } from './consensusFunction.ts';
import type { ConsensusSettings } from './consensusFunction.ts';
import { searchReport } from './particulars.ts';

export interface ConsensusRecord {
  readonly stepsWithoutConsensus: number;
  /** The largest V / V₋ᵢ among the partitions weighed. Null if one bidder made all of a partition's value. */
  readonly largestInfluence: number | null;
}

export interface ConsensusResults {
  readonly consensus?: ConsensusRecord;
}

const RECORD: FieldsOf<ConsensusRecord> = {
  stepsWithoutConsensus: UNITS,
  largestInfluence: { type: 'number', nullable: true },
};

export const CONSENSUS_RESULTS: FieldsOf<ConsensusResults> = {
  consensus: { ...objectOf(RECORD), optional: true },
};

/** Says why a run can exceed even an estimated ρ, and what to do about it. */
function excessText({ largestInfluence }: ConsensusRecord): string {
  const cause =
    'An estimate of ρ can fall short, as it samples random partitions and a run weighs many more of its own.';
  return largestInfluence === null
    ? `${cause} In one of those a single bidder made all the value, which no ρ covers.`
    : `${cause} Covering those takes ρ = ${rhoAbove(largestInfluence)}, though with another ρ the search takes another path.`;
}

/** Says what the influence that a run saw means for its incentives. */
function consensusVerdict(settings: ConsensusSettings, record: ConsensusRecord): string {
  const influence =
    (record.largestInfluence ?? Infinity) > settings.rho
      ? `In this run a bidder had more influence than ρ, so not even q is sure. ${excessText(record)}`
      : 'No influence seen in this run exceeded ρ.';
  return `${probabilityText(settings)} ${influence}`;
}

export function consensusReport(outcome: RunResult & ConsensusResults): MechanismPart {
  const { parameters, consensus } = outcome;
  if (!consensus) return searchReport(outcome);
  const { stepsWithoutConsensus, largestInfluence } = consensus;
  const share = stepsWithoutConsensus / (Number(parameters.steps) || 1);
  return searchReport(outcome, {
    figures: [
      ['Steps without consensus', `${wholeNumbers(stepsWithoutConsensus)} (${percentText(share)})`],
      ['Largest influence seen', influenceText(largestInfluence)],
      ['Influence allowed for, ρ', String(parameters.rho)],
    ],
    verdict: consensusVerdict(settingsOf(parameters), consensus),
  });
}
