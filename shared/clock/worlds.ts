import type { Description } from '../parameters/parameters.ts';

export type WorldDescription = Omit<Description, 'parameters'>;

/** The value models, as forms and help describe them. */
export const WORLDS = {
  gsvm: {
    id: 'gsvm',
    name: 'GSVM',
    summary:
      'Global synergies. Six regional bidders and a national one want 18 licences, and each licence adds 20% to the others.',
  },
  lsvm: {
    id: 'lsvm',
    name: 'LSVM',
    summary:
      'Local synergies. A national bidder and five regional ones want 18 licences on a map, and neighbours are worth more together.',
  },
  srvm: {
    id: 'srvm',
    name: 'SRVM',
    summary: 'A single region, after the British award of 2013. Seven bidders want 29 lots in three bands.',
  },
  mrvm: {
    id: 'mrvm',
    name: 'MRVM',
    summary:
      'Many regions, after the Canadian award of 2014. Ten local, regional and national bidders want 98 lots in 14 regions and three bands.',
  },
} as const satisfies Record<string, WorldDescription>;
