import type { Offer } from '../offers.ts';
import { ADDITIVITY, bidderScale, DEVIATION, economicGenerator } from './economic.ts';

export const scheduling = economicGenerator({
  id: 'scheduling',
  name: 'Scheduling',
  summary: 'Time on one machine. A job bids on every run of slots that meets one of its deadlines.',
  parameters: [
    {
      key: 'maxLength',
      label: 'Longest job',
      help: 'A job takes from one slot to this many.',
      kind: 'integer',
      min: 1,
      max: 100,
      default: 10,
    },
    {
      key: 'anotherDeadline',
      label: 'Chance of a later deadline',
      help: 'The chance, again and again, that a job gains a later deadline at a lower price.',
      kind: 'number',
      min: 0,
      max: 1,
      default: 0.7,
    },
    DEVIATION,
    ADDITIVITY,
  ],
  world: (slots, parameters, random) => () => {
    const length = random.integer(1, Math.min(Number(parameters.maxLength), slots));
    const value = bidderScale(random, parameters) * length ** (1 + Number(parameters.additivity));
    // Deadlines count the slots that have passed.
    const first = random.integer(length, slots);
    const offers: Offer[] = [];
    for (let deadline = first; ; deadline = random.integer(deadline + 1, slots)) {
      for (let start = offers.length; start + length <= deadline; start++)
        offers.push({
          goods: Array.from({ length }, (_, k) => start + k),
          price: (value * first) / deadline,
        });
      if (deadline === slots || random.fraction() >= Number(parameters.anotherDeadline)) return offers;
    }
  },
});
