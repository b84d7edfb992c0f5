// Runs the rounds of a design on a world, up to the sealed bids that a mechanism then prices.
import { groupOf } from '../../../shared/auction/attributes.ts';
import { decimalsFor, emptyAuction, hasReserves } from '../../../shared/auction/auction.ts';
import type { Auction, Rules } from '../../../shared/auction/auction.ts';
import { withIds } from '../../../shared/auction/bidIds.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import type { BidderResult, ClockResult } from '../../../shared/clock/clock.ts';
import { SMRA } from '../../../shared/clock/designs.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
import type { ParameterValues, Progress } from '../../../shared/outcome/outcome.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import { counted } from '../../../shared/text/wording.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { gsvm } from '../values/gsvm.ts';
import { meanLotValues, VALUE_MODELS } from '../values/valueModels.ts';
import { packageOfBundle } from '../values/world.ts';
import type { Efficient, World } from '../values/world.ts';
import { efficientIn, lotValuesIn, worldOfAuction } from './auctionWorld.ts';
import { clockAuction } from './clockAuction.ts';
import { multipleRoundAuction } from './multipleRound.ts';
import { roundedTo, settingOf } from './setting.ts';
import type { Ground } from './setting.ts';

export interface ClockRequest {
  /** The id of a value model, or an auction whose bids are the true values. */
  readonly world: string | Auction;
  readonly design: string;
  /** The design's, with its defaults. */
  readonly parameters: ParameterValues;
  readonly seed: number;
}

export interface Simulated extends Omit<ClockResult, 'welfare' | 'efficiency' | 'revenue' | 'bidders'> {
  readonly sealed: Auction;
  /** The true value of each sealed bid's package, by its id. */
  readonly values: ReadonlyMap<string, number>;
  readonly efficient: readonly Pick<BidderResult, 'bidder' | 'efficientGoods' | 'efficientValue'>[];
}

const ML_CCA = 'ml-cca';

/** The share of a lot's mean value at which the ML-CCA paper opens. */
const mlCcaOpening = (world: ClockRequest['world']): number => (world === gsvm.id ? 1.6 : 0.2);

/** That paper's prices for MRVM are nearly the same in the three bands of a region. */
function evenedInRegions({ goods }: World, values: readonly number[]): number[] {
  return goods.map((good, place) => {
    const region = groupOf(good, 'region');
    const alike = values.filter((_, other) =>
      region === undefined ? other === place : groupOf(goods[other], 'region') === region,
    );
    return sum(alike) / alike.length;
  });
}

export function worldOf(given: ClockRequest['world'], seed: number): World {
  return typeof given === 'string'
    ? findById(VALUE_MODELS, given, 'value model').draw(seed)
    : worldOfAuction(given);
}

export async function efficientOf(
  given: ClockRequest['world'],
  world: World,
  deadline: Deadline,
): Promise<Efficient> {
  return typeof given === 'string'
    ? findById(VALUE_MODELS, given, 'value model').efficient(world)
    : efficientIn(given, world, autoSolver.within(deadline));
}

function groundOf({ world: given, design, seed }: ClockRequest): Ground & { name: string } {
  const [world, roundsPrices] = [worldOf(given, seed), design !== ML_CCA];
  const bounded = (rules: Rules): Rules => ({ ...rules, reserveMethod: 'bounds-only' });
  if (typeof given !== 'string')
    return {
      name: given.name,
      world,
      roundsPrices,
      rules: hasReserves(given) ? given.rules : bounded(given.rules),
      lotValues: lotValuesIn(given),
      decimals: decimalsFor(given),
    };
  const model = findById(VALUE_MODELS, given, 'value model');
  const lotValues = design === ML_CCA ? evenedInRegions(world, meanLotValues(model)) : meanLotValues(model);
  return {
    name: `${model.name}, seed ${seed}`,
    world,
    roundsPrices,
    rules: bounded(emptyAuction('').rules),
    lotValues,
  };
}

export async function simulate(
  request: ClockRequest,
  deadline: Deadline,
  progress: (progress: Progress) => void,
): Promise<Simulated> {
  const { design, seed } = request;
  const parameters = { opening: mlCcaOpening(request.world), ...request.parameters } as ParameterValues;
  const ground = groundOf(request);
  const { world } = ground;
  const setting = settingOf(ground, parameters, () => throwIfStopped(deadline));
  const onRound = (round: number): void => progress({ phase: `Round ${round}` });
  const { bids, ...held } =
    design === SMRA.design
      ? multipleRoundAuction(setting, seededRandom(seed), onRound)
      : clockAuction(setting, design === ML_CCA, onRound);
  progress({ phase: 'Finding the efficient allocation' });
  const { welfare, bundles } = await efficientOf(request.world, world, deadline);
  const reserveOf = (good: number): number =>
    parameters.reserves === 'yes' ? roundedTo(setting.opening[good], setting.decimals, Math.floor) : 0;
  const sealed: Auction = {
    name: `${design === SMRA.design ? 'Final bids' : 'Sealed stage'} of ${ground.name}`,
    notes: `The highest bids from ${counted(held.history.length, 'round')} of the design ${design}.`,
    goods: world.goods.map((good, place) => ({ ...good, reserve: reserveOf(place) })),
    bidders: world.bidders.map(({ name }) => ({ name, language: 'xor' })),
    bids: withIds(
      bids.map(({ bidder, bundle, price }) => ({
        bidder: bidder.name,
        items: packageOfBundle(world, bundle),
        price,
      })),
    ),
    rules: setting.rules,
  };
  return {
    ...held,
    world: ground.name,
    design,
    parameters,
    seed,
    optimum: welfare,
    goods: world.goods.map(({ name, supply }, good) => ({ name, supply, points: setting.points[good] })),
    sealed: validateAuction(sealed),
    values: new Map(bids.map(({ bidder, bundle }, place) => [sealed.bids[place].id, bidder.value(bundle)])),
    efficient: world.bidders.map((bidder, place) => ({
      bidder: bidder.name,
      efficientGoods: packageOfBundle(world, bundles[place]),
      efficientValue: bidder.value(bundles[place]),
    })),
  };
}
