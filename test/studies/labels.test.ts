import { expect, test } from 'vitest';
import { shortLabels } from '../../main/studies/experiments/labels.ts';

test('a setting is said once only where that leaves no doubt about who has it', () => {
  const levels = [
    { id: 'core', factors: { ties: 'any', distance: 'l1', solver: 'highs' } },
    { id: 'core', factors: { ties: 'any', distance: 'l2', solver: 'highs' } },
    { id: 'vcg', factors: { ties: 'any', solver: 'highs' } },
    { id: 'vcg', factors: { ties: 'any' } },
  ];
  expect(shortLabels(levels)).toEqual({
    labels: ['core distance=l1', 'core distance=l2', 'vcg solver=highs', 'vcg'],
    shared: ['ties=any', 'solver=highs for core'],
  });
  expect(shortLabels(levels.slice(2, 3))).toEqual({ labels: ['vcg ties=any solver=highs'], shared: [] });
});
