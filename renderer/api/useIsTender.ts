import { isTender } from '../../shared/auction/auction.ts';
import { useEditor } from './editors.ts';
import { baseIdOf } from './queries.ts';

/** For the auction or the scenario that is on show, whose editor is loaded already. */
export function useIsTender(id: string): boolean {
  const editor = useEditor(baseIdOf(id)).data;
  return editor !== undefined && isTender(editor.value.auction);
}
