// Proves one bound of a certificate, on any worker, and has the checker follow the proof.
import { InputError } from '../../../shared/input/errors.ts';
import {
  examine,
  FINE,
  follow,
  inProofUnits,
  marketsOf,
  MOST_BYTES,
  MOST_DEPTH,
  readAuction,
} from '../../checker/checker.ts';
import type { Bound, Evidence, Rule } from '../../checker/checker.ts';
import type { ChoiceModel } from '../../solver/proof/choiceModel.ts';
import { NoProof, writeProof } from '../../solver/proof/writeProof.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { StudyTask } from '../study.ts';

/** A certificate without its proofs, and the auction as the checker reads it. */
export interface Unproved {
  readonly auctionText: string;
  readonly rule: Rule;
  readonly markets: Evidence[];
}

export function tooLarge(): InputError {
  return new InputError(
    `This run cannot be certified, as its proof would take more than ${MOST_BYTES / 1e6} MB.`,
  );
}

const known = new WeakMap<Unproved, Bound[]>();

function boundsOf(unproved: Unproved): Bound[] {
  let bounds = known.get(unproved);
  if (bounds) return bounds;
  const { auction } = readAuction(unproved.auctionText);
  known.set(
    unproved,
    (bounds = examine(auction, marketsOf(auction), unproved.rule, unproved.markets).bounds.flat()),
  );
  return bounds;
}

async function prove(bound: Bound, deadline: Deadline): Promise<string> {
  const { options, choices, capacities } = bound.market;
  const { values, goal } = inProofUnits(bound);
  const starts = new Int32Array(options.length + 1);
  for (const { number, uses } of options) starts[number + 1] = starts[number] + uses.length;
  const uses = options.flatMap((option) => option.uses);
  const model: ChoiceModel = {
    choiceOf: Int32Array.from(options, ({ choice }) => choice),
    starts,
    rows: Int32Array.from(uses, ({ row }) => row),
    units: Float64Array.from(uses, ({ units }) => Number(units)),
    capacities: Float64Array.from(capacities, Number),
    values: Float64Array.from(values, (value) => Number(value / FINE)),
    goal: Number(goal / FINE),
  };
  const lists = choices.map((own) =>
    Int32Array.from(
      own.filter((option) => !bound.barred.has(option)),
      ({ number }) => number,
    ),
  );
  const reachesGoal = (picked: readonly number[]): boolean =>
    picked.reduce((total, option) => total + values[option], 0n) >= goal;
  try {
    return await writeProof(model, lists, {
      deadline,
      mostCharacters: MOST_BYTES,
      mostDepth: MOST_DEPTH,
      reachesGoal,
    });
  } catch (error) {
    if (!(error instanceof NoProof)) throw error;
    if (error.reason === 'too-large') throw tooLarge();
    throw new InputError(
      `This run cannot be certified, as there is no proof ${bound.name}. Either its result does not fit its bids, or the bids have more digits than a run tells apart.`,
    );
  }
}

export const proofTask: StudyTask<Unproved, number, string> = {
  id: 'proof',
  async run(unproved, place, { deadline }) {
    const bound = boundsOf(unproved)[place];

    const proof = await prove(bound, deadline);

    follow(proof, bound);

    return proof;
  },
};
