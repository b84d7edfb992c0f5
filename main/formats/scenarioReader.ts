import { CHANGES } from '../../shared/auction/changes.ts';
import type { Scenario } from '../../shared/auction/scenario.ts';
import { scenarioSchema } from '../../shared/auction/scenarioSchema.ts';
import { keysOfPairs } from '../../shared/auction/schema/fields.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { at } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { decode } from './decode.ts';
import { Pairs, parseJsonTree } from './jsonTree.ts';

const PAIRS_KEYS = Object.values(CHANGES).flatMap(({ fields }) => keysOfPairs(fields));

/** Cleans names as the auction readers do, and turns a package into a list of pairs. */
function cleaned(value: unknown): unknown {
  if (typeof value === 'string') return cleanName(value);
  if (value instanceof Pairs) return cleaned(value.entries);
  if (Array.isArray(value)) return value.map(cleaned);
  if (typeof value !== 'object' || value === null) return value;
  // A CATS bid's id is its number.
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [
      key,
      key === 'bid' && typeof entry === 'number' ? String(entry) : cleaned(entry),
    ]),
  );
}

export function readScenario(bytes: Buffer, fileName: string): { scenario: Scenario; warnings: string[] } {
  return at(fileName, () => {
    const { text, warnings } = decode(bytes);
    return {
      scenario: parseWith(scenarioSchema, cleaned(parseJsonTree(text, PAIRS_KEYS)), 'the scenario'),
      warnings,
    };
  });
}
