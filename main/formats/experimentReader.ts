import { at } from '../../shared/errors.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { experimentSchema } from '../../shared/experimentSchema.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { decode } from './decode.ts';
import { parseJsonTree } from './jsonTree.ts';

export function readExperiment(bytes: Buffer, fileName: string): Experiment {
  // A clone sheds the tree's places, whose keys would be taken for parameters.
  return at(fileName, () =>
    parseWith(experimentSchema, structuredClone(parseJsonTree(decode(bytes).text)), 'the experiment'),
  );
}
