// The child process of the fuzz test. It answers each input with its fault, or with null.
import { readExperiment } from '../../../main/formats/experimentReader.ts';
import { readAuction } from '../../../main/formats/formats.ts';
import { readScenario } from '../../../main/formats/scenarioReader.ts';
import { parsePackage, parseTags } from '../../../shared/auction/packageText.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { withAnswer } from '../../../shared/input/importing.ts';
import { typedNumber } from '../../../shared/numbers/numberText.ts';

/** An answer leads into code that the file alone does not reach, so `choices` picks one for each question. */
async function readAnswering(bytes, options = {}, choices = []) {
  let auction;
  try {
    ({ auction } = await readAuction(bytes, 'file', options));
  } catch (error) {
    const offered = error.questions?.[0]?.choices ?? [];
    if (offered.length === 0 || choices.length === 0) throw error;
    const { answer } = offered[choices[0] % offered.length];
    return readAnswering(bytes, withAnswer(options, answer), choices.slice(1));
  }
  try {
    validateAuction(auction);
  } catch (error) {
    throw new Error(`The reader gave an invalid auction: ${error.message}`, { cause: error });
  }
}

const PARSERS = {
  auction: readAnswering,
  experiment: (bytes) => readExperiment(bytes, 'file'),
  scenario: (bytes) => readScenario(bytes, 'file'),
  package: (bytes) => parsePackage(String(bytes)),
  tags: (bytes) => parseTags(String(bytes)),
  number: (bytes) => typedNumber(String(bytes), 'price'),
};

process.on('message', async ({ parser = 'auction', bytes, options, choices, mustRead }) => {
  try {
    await PARSERS[parser](Buffer.from(bytes), options, choices);
    process.send(null);
  } catch (error) {
    const isRefusal = error instanceof InputError && !/\bundefined\b|\[object /.test(error.message);
    process.send(isRefusal && !mustRead ? null : String(error.stack).slice(0, 600));
  }
});
