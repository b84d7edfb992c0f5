import { problemWarnings } from '../../../shared/auction/scenario.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { StoredScenario } from '../../../shared/project/project.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { resolve } from '../project/subjects.ts';

export interface BrokenScenario {
  readonly scenario: StoredScenario;
  readonly warnings: readonly string[];
}

/** By scenario. The side bar asks after every edit, and the other auctions need not be read again. */
const checked = new WeakMap<ProjectStore, Map<string, { version: string; warnings: readonly string[] }>>();

/** A damaged auction must not hide the other auctions' scenarios, nor stop the copy that rescues them. */
function check(store: ProjectStore, id: string): string[] {
  try {
    return problemWarnings(resolve(store, id).problems);
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function warningsOf(store: ProjectStore, { id, auctionId, changes }: StoredScenario): readonly string[] {
  const known = checked.get(store) ?? new Map<string, { version: string; warnings: readonly string[] }>();
  const version = JSON.stringify([store.auctions.revisionOf(auctionId), changes]);
  const last = known.get(id);
  const warnings = last?.version === version ? last.warnings : check(store, id);
  checked.set(store, known.set(id, { version, warnings }));
  return warnings;
}

/** The scenarios that have a change which cannot be made on their auction as it is. */
export function brokenScenarios(store: ProjectStore): BrokenScenario[] {
  return store.auctions
    .list()
    .flatMap(({ id }) => store.scenarios.list(id))
    .map((scenario) => ({ scenario, warnings: warningsOf(store, scenario) }))
    .filter(({ warnings }) => warnings.length > 0);
}
