import type { ParameterValues } from '../outcome/outcome.ts';
import { findById, resolveParameters } from '../parameters/parameters.ts';
import type { Description, NumberParameter } from '../parameters/parameters.ts';
import { LARGEST_GAME } from './checkGame.ts';
import type { Game, GameBidder, ValueDistribution } from './game.ts';

export interface ReadyGame extends Description {
  make(parameters: Readonly<Record<string, number>>): Omit<Game, 'name'>;
}

const POWER: NumberParameter = {
  key: 'power',
  label: 'Power',
  symbol: 'α',
  help: 'At 1 the values are uniform. Above 1, high ones are likelier.',
  kind: 'number',
  min: 0.1,
  max: 10,
  default: 1,
};

const goodsOf = (letters: string): Game['goods'] => Array.from(letters, (name) => ({ name }));

/** Each package is a word whose letters are its goods. */
function bidder(name: string, packages: readonly string[], value: ValueDistribution): GameBidder {
  return {
    name,
    packages: packages.map((letters) => ({
      goods: Object.fromEntries(Array.from(letters, (good) => [good, 1])),
      value,
    })),
  };
}

export const READY_GAMES: readonly ReadyGame[] = [
  {
    id: 'llg',
    name: 'LLG',
    summary: 'Two local bidders want one good each, and a global bidder wants both.',
    parameters: [
      POWER,
      {
        key: 'correlation',
        label: 'Correlation',
        symbol: 'γ',
        help: "The chance that the local bidders' values are equal.",
        kind: 'number',
        min: 0,
        max: 1,
        default: 0,
      },
    ],
    make: ({ power, correlation }) => ({
      goods: goodsOf('AB'),
      bidders: [
        bidder('Local A', ['A'], { uniform: [0, 1], power }),
        bidder('Local B', ['B'], { uniform: [0, 1], power }),
        bidder('Global', ['AB'], { uniform: [0, 2] }),
      ],
      equalValues: correlation > 0 ? [{ bidders: ['Local A', 'Local B'], probability: correlation }] : [],
    }),
  },
  {
    id: 'llllgg',
    name: 'LLLLGG',
    summary: 'Eight goods lie on a ring. Four local and two global bidders each want one of two packages.',
    parameters: [],
    make: () => ({
      goods: goodsOf('ABCDEFGH'),
      bidders: [
        ...[
          ['AB', 'BC'],
          ['CD', 'DE'],
          ['EF', 'FG'],
          ['GH', 'HA'],
        ].map((packages, place) => bidder(`L${place + 1}`, packages, { uniform: [0, 1] })),
        ...[
          ['ABCD', 'EFGH'],
          ['CDEF', 'GHAB'],
        ].map((packages, place) => bidder(`G${place + 1}`, packages, { uniform: [0, 2] })),
      ],
    }),
  },
  {
    id: 'single-good',
    name: 'A single good',
    summary: 'Bidders who are alike want the same good, with values from 0 to 1.',
    parameters: [
      {
        key: 'bidders',
        label: 'Bidders',
        help: 'How many bidders compete.',
        kind: 'integer',
        min: 2,
        max: LARGEST_GAME.bidders,
        default: 2,
      },
      POWER,
      {
        key: 'reserve',
        label: 'Reserve',
        help: 'The least price of the good.',
        kind: 'number',
        min: 0,
        max: 1,
        default: 0,
      },
    ],
    make: ({ bidders, power, reserve }) => ({
      goods: [{ name: 'A', reserve }],
      bidders: Array.from({ length: bidders }, (_, place) =>
        bidder(`Bidder ${place + 1}`, ['A'], { uniform: [0, 1], power }),
      ),
    }),
  },
];

export function readyGame(id: string, parameters: ParameterValues = {}): Game {
  const ready = findById(READY_GAMES, id, 'game');
  return { name: ready.name, ...ready.make(resolveParameters(ready, parameters) as Record<string, number>) };
}
