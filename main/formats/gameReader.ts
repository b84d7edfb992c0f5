import { parseGame } from '../../shared/game/checkGame.ts';
import type { Game } from '../../shared/game/game.ts';
import { at, InputError } from '../../shared/input/errors.ts';
import { decode } from './decode.ts';
import { parseJsonTree } from './jsonTree.ts';

function looksLikeAuction(text: string): boolean {
  return !text.trimStart().startsWith('{') || (/"bids"\s*:/.test(text) && !/"packages"\s*:/.test(text));
}

/** A game without a name gets `name`. */
export function readGame(bytes: Buffer, fileName: string, name: string): Game {
  return at(fileName, () => {
    const { text } = decode(bytes);
    if (text.trim() === '') throw new InputError('the file is empty');
    if (looksLikeAuction(text))
      throw new InputError(
        'a game is a JSON file whose bidders have "packages"; to start one from an auction, give a spread, such as --spread 0.5',
      );
    // A clone sheds the tree's places, whose keys would be taken for goods.
    return { name, ...parseGame(structuredClone(parseJsonTree(text))) };
  });
}
