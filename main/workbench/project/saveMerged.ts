import { mergeEdits } from '../../../shared/auction/mergeEdits.ts';
import type { Clash } from '../../../shared/auction/mergeEdits.ts';
import type { ProjectStore } from '../../store/projectStore.ts';

/**
 * Saves an edit without undoing what another window has saved since `base`. Where both changed a field,
 * nothing is saved. An edit that names no base replaces whatever is there.
 */
export function saveMerged<Fields extends object>(
  store: ProjectStore,
  { base, mine }: { base?: Fields; mine: Fields },
  read: () => Fields,
  write: (fields: Fields) => void,
): Clash<Fields> | null {
  return store.together(() => {
    const result = base ? mergeEdits(base, mine, read()) : { merged: mine };
    if ('theirs' in result) return result;
    write(result.merged);
    return null;
  });
}
