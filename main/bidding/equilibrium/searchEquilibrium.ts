import type { Equilibrium } from '../../../shared/game/equilibrium.ts';
import { isSingleMinded, smallestRange } from '../../../shared/game/game.ts';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import { dampedResponses } from './dampedResponses.ts';
import { fitEnvelope, straightened } from './envelopeFit.ts';
import { expectedFigures } from './expectedFigures.ts';
import { greatestLoss } from './greatestLoss.ts';
import { Players } from './players.ts';
import type { Profile } from './players.ts';
import { FIRST_CHECK, forSlowRule, STAGES, verification } from './stages.ts';
import type { Check, Precision, Stage } from './stages.ts';
import { pricedGameOf } from './tasks.ts';
import type { GameRequest, GameTools } from './tasks.ts';
import { traitsOf } from './traits.ts';

export interface SearchProgress extends Progress {
  /** The best profile so far, which is the result if the search is stopped. */
  readonly kept?: Equilibrium;
  /** The strategies as they are now, which have no ε yet. */
  readonly moving?: Equilibrium['bidders'];
}

const PROGRESS_EVERY_MS = 40;

/** An estimate from a stage's few samples can be too high by this share of the range of values. */
const NOISE = 4e-5;

/** As a share of the range of values. Best responses that work at all are closer than this after two stages. */
const FAR = 1e-4;

interface Assessed {
  readonly profile: Profile;
  readonly result: Equilibrium;
}

class Search {
  private readonly players: Players;
  private readonly report: (progress: SearchProgress) => void;

  private readonly figuresSeed: number;
  private best?: Assessed;
  private stage = 0;
  private iterations = 0;
  private method = dampedResponses;
  private reportedAt = 0;

  constructor(players: Players, report: (progress: SearchProgress) => void) {
    this.players = players;
    this.report = report;
    this.figuresSeed = players.freshSeed();
  }

  async run(): Promise<Equilibrium> {
    const { strategic, request } = this.players;
    const promising = 0.8 * request.target + NOISE * smallestRange(request.game);
    let latest = await this.assess(this.players.truthful(), FIRST_CHECK);
    const verified: Assessed[] = [];
    for (const stage of this.stages()) {
      latest = await this.advance(this.affordable(stage), latest.profile);
      this.stage++;
      const isNear = latest.result.estimate <= (verified.length > 0 ? 2 : 1) * promising;
      if (this.stage < this.fewestStages() || !isNear) continue;
      verified.push(
        await this.verify(
          latest,
          verification(2 ** (20 + this.stage - Math.ceil(Math.log2(strategic.length)))),
        ),
      );
      if (verified.at(-1)?.result.status === 'converged') break;
    }
    const best = this.best ?? latest;
    if (verified.length === 0) verified.push(await this.verify(best, verification()));
    const [{ result }] = verified.sort((a, b) => a.result.epsilon - b.result.epsilon);
    return { ...result, iterations: this.iterations };
  }

  /** With many strategies or groups, and one package each, the last stage would double the time and gain little. */
  private stages(): readonly Stage[] {
    const { strategic, request, priced } = this.players;
    if (strategic.length === 0) return [];
    return strategic.length + priced.groups.length > 2 && isSingleMinded(request.game)
      ? STAGES.slice(0, -1)
      : STAGES;
  }

  /** A small ε still allows bids to be some way off, so the first stages are never the last. */
  private fewestStages(): number {
    return this.players.priced.groups.length > 0 ? 3 : 2;
  }

  /** Where best responses have not come close by the second stage, a fit is tried too, and the better method goes on. */
  private async advance(stage: Stage, start: Profile): Promise<Assessed> {
    const { players } = this;
    const onStep = (profile: Profile): void => {
      this.iterations++;
      if (Date.now() - this.reportedAt >= PROGRESS_EVERY_MS) this.announce('Searching', profile);
    };
    const reached = await this.assess(await this.method(players, stage, start, onStep), stage.check);
    const { game, target } = players.request;
    const isFar = reached.result.estimate > Math.max(target, FAR * smallestRange(game));
    if (this.stage !== 1 || !isFar || !isSingleMinded(game) || players.priced.groups.length > 0)
      return reached;
    const fitted = await this.assess(
      await fitEnvelope(players, stage, straightened(players, reached.profile), onStep),
      stage.check,
    );
    if (fitted.result.estimate > reached.result.estimate) return reached;
    this.method = fitEnvelope;
    return fitted;
  }

  private affordable<Whole extends Precision>(precision: Whole): Whole {
    return this.players.priced.pricing.isSlow?.() ? forSlowRule(precision) : precision;
  }

  private biddersOf(profile: Profile): Equilibrium['bidders'] {
    const { bidders } = this.players.traits;
    return this.players.playsOf(profile).map(({ strategy }, place) => ({
      strategy,
      like: bidders[place].like,
      dominant: bidders[place].dominant,
    }));
  }

  private announce(phase: string, moving?: Profile): void {
    this.reportedAt = Date.now();
    this.report({
      phase: `${phase}, iteration ${this.iterations}`,
      fraction: this.stage / (this.stages().length + 1),
      kept: this.best?.result,
      moving: moving && this.biddersOf(moving),
    });
  }

  private async figuresOf(
    profile: Profile,
    check: Check,
  ): Promise<Pick<Equilibrium, 'figures' | 'truthful'>> {
    const { players, figuresSeed } = this;
    const of = (each: Profile): ReturnType<typeof expectedFigures> =>
      expectedFigures(players.priced, players.playsOf(each), figuresSeed, this.affordable(check).figures);
    return { figures: await of(profile), truthful: await of(players.truthful()) };
  }

  private async assess(profile: Profile, check: Check): Promise<Assessed> {
    const { players } = this;
    const estimate = await greatestLoss(players, players.playsOf(profile), this.affordable(check));

    const result: Equilibrium = {
      status: 'searching',
      target: players.request.target,
      epsilon: estimate,
      verified: false,
      estimate,
      iterations: this.iterations,
      ...(await this.figuresOf(profile, check)),
      bidders: this.biddersOf(profile),
    };
    if (!this.best || estimate < this.best.result.estimate) this.best = { profile, result };
    this.announce('Searching');
    return { profile, result };
  }

  /** The vertex bound needs independent values. It also needs the best bid to be among those that are searched. */
  private async verify({ profile, result }: Assessed, check: Check): Promise<Assessed> {
    const { players } = this;
    const { game, target } = players.request;
    this.announce('Verifying');
    const verified =
      isSingleMinded(game) && players.priced.groups.length === 0 && !players.traits.undercutsVcg;
    const epsilon = await greatestLoss(players, players.playsOf(profile, verified), this.affordable(check));
    const estimate = verified ? Math.min(result.estimate, epsilon) : epsilon;
    const status = epsilon <= target ? 'converged' : 'unsettled';
    return {
      profile,
      result: { ...result, status, epsilon, verified, estimate, ...(await this.figuresOf(profile, check)) },
    };
  }
}

/** Searches from truthful bidding. It is stopped by ending its worker, and what it last reported as kept then stands. */
export async function searchEquilibrium(
  request: GameRequest,
  tools: GameTools,
  report: (progress: SearchProgress) => void,
): Promise<Equilibrium> {
  const priced = await pricedGameOf(request, tools);
  return new Search(new Players(request, priced, await traitsOf(priced), tools), report).run();
}
