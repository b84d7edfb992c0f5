import { InputError } from '../../../shared/input/errors.ts';
import { counted } from '../../../shared/text/wording.ts';
import { between, economicGenerator } from './economic.ts';
import { buildNetwork, twoCities } from './network.ts';
import { routeFinder } from './routes.ts';

const CITIES_PER_GOOD = 0.4;

export const paths = economicGenerator({
  id: 'paths',
  name: 'Paths',
  summary:
    'Links of a rail or data network. A bidder wants to join two cities, and bids on the shortest routes.',
  // Building a network weighs a link between every pair of cities.
  goodRange: [1, 1024],
  parameters: [
    {
      key: 'routePrice',
      label: 'Price of a route',
      help: 'CATS gives all of a bidder’s routes one price, which makes for many ties.',
      kind: 'choice',
      choices: [
        { value: 'cats', label: 'The trip’s value, as in CATS' },
        { value: 'model', label: 'Value less length, as in the model' },
      ],
      default: 'cats',
    },
    {
      key: 'routes',
      label: 'Most routes',
      help: 'A bidder bids on up to this many routes.',
      kind: 'integer',
      min: 1,
      max: 50,
      default: 5,
    },
    {
      key: 'maxValue',
      label: 'Highest value of a trip',
      help: 'A trip is worth from 1 to this many times the distance.',
      rare: true,
      kind: 'number',
      min: 1.05,
      max: 5,
      default: 1.5,
    },
    {
      key: 'penalty',
      label: 'Building penalty',
      help: 'While the network is built, a new link costs this many times its length.',
      rare: true,
      kind: 'number',
      min: 1,
      max: 3,
      default: 1.7,
    },
    {
      key: 'cities',
      label: 'Cities',
      help: `Fewer cities make shorter routes. Empty for ${CITIES_PER_GOOD} for each good.`,
      rare: true,
      kind: 'integer',
      min: 2,
      max: 500,
      default: null,
    },
  ],
  world(goodCount, parameters, random) {
    // A network needs as many pairs of cities as goods.
    const fewest = Math.ceil(0.5 + Math.sqrt(0.25 + 2 * goodCount));
    const cityCount = Number(parameters.cities) || Math.max(fewest, Math.round(CITIES_PER_GOOD * goodCount));
    if (cityCount < fewest)
      throw new InputError(`${counted(goodCount, 'link')} need at least ${fewest} cities, not ${cityCount}`);
    const network = buildNetwork(cityCount, Number(parameters.penalty), random);
    const findRoutes = routeFinder(network);
    // Links become goods as bids first use them, so that the unused ones are those left out.
    const goodOf = new Map<number, number>();
    const putOnSale = (links: readonly number[]): number[] | undefined => {
      const fresh = links.filter((link) => !goodOf.has(link));
      if (goodOf.size + fresh.length > goodCount) return undefined;
      for (const link of fresh) goodOf.set(link, goodOf.size);
      return links.flatMap((link) => goodOf.get(link) ?? []);
    };
    return () => {
      const [from, to] = twoCities(cityCount, random);
      const value = between(random, 1, Number(parameters.maxValue)) * network.distances[from][to];
      return findRoutes(from, to, value, Number(parameters.routes)).flatMap(({ links, length }) => {
        const goods = putOnSale(links);
        return goods ? { goods, price: parameters.routePrice === 'cats' ? value : value - length } : [];
      });
    };
  },
});
