// Whatever the input, a parser gives its result or an InputError, within a cap on time and memory.
import { afterAll, expect, test } from 'vitest';
import { drawsFrom } from '../support/draws.ts';
import { cappedProcess } from '../support/fuzz/cappedProcess.ts';
import { mutated, sample, SAMPLES } from '../support/fuzz/mutations.ts';
import { PLACES, RUNS_OF, SHAPES } from '../support/fuzz/shapes.ts';
import { LAYOUTS, writtenFile } from '../support/written/files.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
/** From 3,000 runs on, every kind of run stands in every place. */
const RUNS_IN_A_PLACE = Math.ceil((RUNS / 3000) * RUNS_OF.length);
/** The shorter run passes the limit on a name's length, and so reaches the code behind it. */
const RUN_LENGTHS = [900, 200_000];

const { faultOf, stop } = cappedProcess();
afterAll(stop);

async function expectNoFault(count, inputAt) {
  for (let number = 0; number < count; number++) {
    const { shown, ...input } = inputAt(number);
    expect(
      await faultOf(input),
      `${shown} with ${JSON.stringify([input.options, input.choices])}`,
    ).toBeNull();
  }
}

test.each(Object.keys(SAMPLES))('damage to %s', async (name) => {
  const { text, pack, parser, options } = SAMPLES[name];
  expect(
    await faultOf({ bytes: pack(Buffer.from(text, 'latin1')), parser, options, mustRead: true }),
  ).toBeNull();
  await expectNoFault(RUNS / 2, (number) => mutated(SAMPLES[name], drawsFrom(`${name} ${number}`)));
});

test.each(LAYOUTS)('damage to a file with %s', (layout) =>
  expectNoFault(RUNS / 10, (number) => {
    const { bytes, options } = writtenFile(layout, number);
    return mutated(sample(bytes, { options }), drawsFrom(`damaged ${layout} ${number}`));
  }),
);

async function expectRunsToEnd(place, write, parser) {
  // The last character spoils a match that the run has nearly completed.
  const inputs = drawsFrom(place)
    .some(RUNS_OF, RUNS_IN_A_PLACE)
    .flatMap((piece) => RUN_LENGTHS.map((length) => [piece, Math.floor(length / piece.length)]));
  await expectNoFault(inputs.length, (number) => {
    const [piece, count] = inputs[number];
    const bytes = Buffer.from(write(`1${piece.repeat(count)}!`.slice(number % 4 < 2 ? 1 : 0)));
    return { parser, bytes, choices: [number], shown: `${count} of ${JSON.stringify(piece)}` };
  });
}

test.each(Object.keys(PLACES))('long runs in %s', (place) => expectRunsToEnd(place, PLACES[place]));

test.each(['package', 'tags', 'number'])('long runs in a typed %s', (parser) =>
  expectRunsToEnd(parser, String, parser),
);

test.each(Object.keys(SHAPES))('%s', (shown) => {
  const bytes = Buffer.from(SHAPES[shown]());
  return expectNoFault(RUNS > 150 ? 3 : 1, (choice) => ({ bytes, choices: [choice, choice], shown }));
});
