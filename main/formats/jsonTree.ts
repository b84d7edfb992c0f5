import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../shared/errors.ts';
import { itemMaker } from '../../shared/packedAuction.ts';
import { quote } from '../../shared/wording.ts';

const DEEPEST = 32;

/** An object whose keys are users' names. As a real object, keys such as "900" would each cost kilobytes. */
export class Pairs {
  readonly entries: (readonly [key: string, value: unknown])[] = [];
}

/**
 * Unlike `JSON.parse`, it places every syntax error, and refuses a repeated key instead of keeping the last.
 * An object under the key `pairsKey` becomes `Pairs`.
 */
export function parseJsonTree(text: string, pairsKey?: string): unknown {
  const root: unknown[] = [];
  const open: object[] = [root];
  const pairOf = itemMaker();
  let key = '';
  const fail = (line: number, column: number, cause: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else if (parent instanceof Pairs)
      parent.entries.push(typeof value === 'number' ? pairOf(key, value) : [key, value]);
    else (parent as Record<string, unknown>)[key] = value;
    key = '';
  };
  const begin = (container: object, line: number, column: number): void => {
    add(container);
    if (open.push(container) > DEEPEST) fail(line, column, 'the JSON is nested too deeply to be an auction');
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) =>
        begin(key === pairsKey ? new Pairs() : {}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line, column) {
        key = name;
        const parent = open[open.length - 1];
        if (parent instanceof Pairs) return;
        if (Object.hasOwn(parent, name)) fail(line, column, `${quote(name)} appears twice in one object`);
        if (name === '__proto__') fail(line, column, `there is an unknown field, ${quote(name)}`);
      },
      onError(code, offset, length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/(?<=.)[A-Z]/g, ' $&')
          .toLowerCase();
        fail(
          line,
          column,
          `not valid JSON (${cause} at ${length > 0 ? quote(text.slice(offset, offset + length)) : 'the end'})`,
        );
      },
    },
    { disallowComments: true },
  );
  return root[0];
}
