import { at } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { experimentSchema } from '../../shared/experimentSchema.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { decode } from './decode.ts';
import { parseJsonTree } from './jsonTree.ts';

export function readExperiment(bytes: Buffer, fileName: string): Experiment {
  return at(fileName, () => parseWith(experimentSchema, parseJsonTree(decode(bytes).text), 'the experiment'));
}
