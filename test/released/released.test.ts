import { expect, test } from 'vitest';
import { ROOT } from '../support/product.ts';
import released from './answers.json' with { type: 'json' };
import { answersOf } from './requests.ts';

test('commands and routes give every field that the release gave, with the same value', async () => {
  expect(await answersOf(ROOT)).toMatchObject(released);
});
