// Collections as Python, NumPy, pandas and R print them.

/** The calls that only wrap a collection or a value, with any type that they mention. */
const WRAPPER =
  /\b(?:(?:np|numpy|torch)\.)?(?:u?int\d*|float\d*|str_|bool_?|array|tensor|Index|Counter|OrderedDict|dict|dict_keys|frozenset|set|list|tuple|c)\(([^()]*)\)/g;
const TYPE = /,\s*dtype=[^,()]*(?=\))|(?<=\()<class '\w+'>,\s*/g;
const PAIR = /\(\s*('[^']*'|"[^"]*"|\w+)\s*,\s*(\d+(?:\.0)?|True|False)\s*\)/g;
const QUOTED = /"[^"]*"|(?<=^|[\s[{(,])'([^']*)'(?=$|[\s\]}),:=])/g;
const BOOLEAN = /"[^"]*"|\b(?:np\.)?(?:(true)|false|none|null)_?\b(?=\s*(?:[,\]})]|$|true|false))/gi;
const MOST_NESTED = 4;

const isBracketed = (text: string): boolean => /^[[{(]/.test(text) && /[\]})]$/.test(text);

/** Rewrites such a collection as a package in brackets. Any other text comes back as it is. */
export function fromProgramText(text: string): string {
  if (!/[\]})]$/.test(text) || !/^(?:[\w.]*\(|[[{])/.test(text)) return text;
  let plain = text
    .replace(/^range\((\d+), ?(\d+)\)$/, (_, from: string, end: string) => `[${from} to ${Number(end) - 1}]`)
    .replace(/(?<=[[{(, ])[ub](?=')/g, '')
    .replace(TYPE, '')
    .replace(/^defaultdict\(/, 'dict(');
  // A list of (good, units) is a dictionary.
  if (/^(?:\w+\()?[[{(]\s*\(/.test(plain)) plain = plain.replace(PAIR, '$1: $2');
  for (let depth = 0; depth < MOST_NESTED; depth++) {
    plain = plain.replace(WRAPPER, (call, inner: string, offset: number) =>
      isBracketed(inner) || (offset > 0 && call.includes('.')) ? inner : `[${inner}]`,
    );
  }
  if (!isBracketed(plain)) return text;
  return (
    plain
      .replace(QUOTED, (all, single?: string) =>
        single === undefined ? all : `"${single.replaceAll('"', '""')}"`,
      )
      .replace(BOOLEAN, (all, isTrue?: string) => (all.startsWith('"') ? all : isTrue ? '1' : '0'))
      // NumPy leaves out the commas and writes 1.0 as "1.", and R writes a whole number as 1L.
      .replace(/("[^"]*(?:""[^"]*){0,99}")(\s+(?="))?|(?<=\d)\.(?!\d)/g, (_, name = '', gap?: string) =>
        gap ? `${name}, ` : `${name}`,
      )
      .replace(text.startsWith('c(') ? /(?<=[[ ,]\d{1,9})L\b/g : /$^/, '')
  );
}
