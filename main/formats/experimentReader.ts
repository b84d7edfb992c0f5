import { at } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import type { Experiment } from '../../shared/studies/experiment.ts';
import { experimentSchema } from '../../shared/studies/experimentSchema.ts';
import { decode } from './decode.ts';
import { parseJsonTree } from './jsonTree.ts';

export function readExperiment(bytes: Buffer, fileName: string): Experiment {
  // A clone sheds the tree's places, whose keys would be taken for parameters.
  return at(fileName, () =>
    parseWith(experimentSchema, structuredClone(parseJsonTree(decode(bytes).text)), 'the experiment'),
  );
}
