// Moves every strategy part of the way to its best response, again and again.
import type { Strategy } from '../../../shared/game/strategy.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { refined, respondOnOne } from './onePackage.ts';
import type { Players, Profile } from './players.ts';
import { respondOnSeveral } from './severalPackages.ts';
import { cellsFor } from './stages.ts';
import type { Stage } from './stages.ts';

const DAMPING = { first: 0.7, least: 0.15 };

/** A stage has settled once no loss on its own samples is above this share of the target. */
const SETTLED = 0.05;

interface Responses {
  /** The best bids, by kind of bidder. */
  readonly bids: Map<number, number[]>;
  /** At the control points of bidders with one package. */
  readonly losses: number[];
}

async function respond(players: Players, stage: Stage, profile: Profile, seed: number): Promise<Responses> {
  const plays = players.playsOf(profile);
  const responses: Responses = { bids: new Map(), losses: [] };
  for (const bidder of players.strategic) {
    const seat = players.seatOf(bidder, seed);
    const situation = { ...seat, plays, priced: players.priced };
    const packages = players.packagesOf(bidder);
    const { bids, losses = [] } =
      packages === 1
        ? await respondOnOne(situation, stage.one)
        : {
            bids: await respondOnSeveral(
              situation,
              cellsFor(stage.several.bidNodes, packages),
              players.expecter(plays, seat, stage),
            ),
          };
    responses.bids.set(bidder, bids);
    responses.losses.push(...losses);
  }
  return responses;
}

function moved(profile: Profile, responses: Responses, damping: number): Profile {
  return new Map(
    Array.from(profile, ([bidder, { axes, bids }]) => {
      const best = responses.bids.get(bidder) ?? bids;
      return [bidder, { axes, bids: bids.map((bid, place) => bid + damping * (best[place] - bid)) }];
    }),
  );
}

export async function dampedResponses(
  players: Players,
  stage: Stage,
  start: Profile,
  onStep: (profile: Profile) => void,
): Promise<Profile> {
  const { strategic, priced } = players;
  const withOne = strategic.filter((bidder) => players.packagesOf(bidder) === 1);
  // A bidder in a group needs samples for each control point, and any other needs them only once.
  const pointsOf = (bidder: number): number =>
    priced.groupOf(bidder) ? stage.controlPoints : 3 * stage.controlPoints;
  let profile: Profile = new Map([
    ...start,
    ...withOne.map((bidder) => [bidder, refined(start.get(bidder) as Strategy, pointsOf(bidder))] as const),
  ]);
  if (withOne.length < strategic.length) {
    for (let iteration = 0; iteration < stage.schedule.iterations; iteration++) {
      profile = moved(
        profile,
        await respond(players, stage, profile, players.freshSeed()),
        stage.schedule.damping,
      );
      onStep(profile);
    }
    return profile;
  }
  // Every iteration has the same samples, and the damping is halved whenever the losses rise.
  const seed = players.freshSeed();
  let [damping, earlier] = [DAMPING.first, Infinity];
  for (let iteration = 0; iteration < stage.mostIterations; iteration++) {
    const responses = await respond(players, stage, profile, seed);
    const loss = sum(responses.losses);
    if (loss > earlier) damping = Math.max(damping / 2, DAMPING.least);
    earlier = loss;
    profile = moved(profile, responses, damping);
    onStep(profile);
    if (Math.max(...responses.losses) <= SETTLED * players.request.target) break;
  }
  return profile;
}
