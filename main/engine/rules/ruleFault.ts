// Words a rule's fault with the file and the line at which it arose.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { Script } from 'node:vm';
import { InputError, RuleError } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { RuleFile } from './ruleFile.ts';

/** Where a rule's code is: in a file, or in an object that a script gave, which is known by its id. */
export type Origin = RuleFile | { readonly id: string };

interface Place {
  readonly url: string;
  readonly line: number;
}

const LONGEST_CAUSE = 500;

/** The innermost place in the rule's own files. A CommonJS file appears by its path, and any other by its URL. */
function placeIn(stack: string, { modules }: RuleFile): Place | undefined {
  for (const frame of stack.split('\n')) {
    for (const url of modules.keys()) {
      const after = frame.split(`${url}:`).at(1) ?? frame.split(`${fileURLToPath(url)}:`).at(1);
      const line = Number.parseInt(after ?? '');
      if (line > 0) return { url, line };
    }
  }
  return undefined;
}

/**
 * Node does not say where a module's syntax is wrong, but it does for a script. So the text is compiled, and not
 * run, as a script with the same lines, from which the words that only a module may have are taken out.
 */
function placeOfSyntaxError(error: SyntaxError, file: RuleFile): Place | undefined {
  for (const [url, { source }] of file.modules) {
    const script = source
      .replace(
        /^#!.*|^\s*(import|export)\s*[\w\s{},*$]*(from\s*)?['"].*?['"]|^\s*export\s*{[^}]*}/gm,
        (statement) => statement.replace(/./g, ''),
      )
      .replace(/\bexport +default\b/g, 'void')
      .replace(/\bexport (?=\w)|\bimport\.(?=meta)/g, '');
    try {
      new Script(`'use strict'; async () => { ${script.trimEnd()}\n}`, { filename: url });
    } catch (found) {
      const { message, stack = '' } = found as SyntaxError;
      if (message === error.message) return placeIn(stack, file);
    }
  }
  return undefined;
}

/** `trace` is an error whose stack may lead into the rule. */
export function ruleFault(origin: Origin, cause: string, trace?: unknown): RuleError {
  if (!('modules' in origin)) return new RuleError(`the rule ${quote(origin.id)}: ${cause}`);
  const { name: file, url } = origin;
  let place = trace instanceof Error ? placeIn(String(trace.stack), origin) : undefined;
  if (trace instanceof SyntaxError) place ??= placeOfSyntaxError(trace, origin);
  if (!place) return new RuleError(`${file}: ${cause}`, { file });
  if (place.url === url)
    return new RuleError(`${file}, line ${place.line}: ${cause}`, { file, line: place.line });
  const neighbour = path.relative(path.dirname(fileURLToPath(url)), fileURLToPath(place.url));
  return new RuleError(`${file}: in ${neighbour}, line ${place.line}: ${cause}`, { file });
}

/** A rule may throw anything, even an object that cannot be made into text. */
export function thrownText(thrown: unknown): string {
  if (thrown instanceof InputError) return thrown.message;
  const text =
    thrown instanceof Error
      ? `${thrown.name}: ${thrown.message}`
      : inspect(thrown, { breakLength: Infinity });
  const line = text.replace(/\s*\n\s*/g, ' ');
  return line.length > LONGEST_CAUSE ? `${line.slice(0, LONGEST_CAUSE)}…` : line;
}

/** The fault of a rule whose `pay` threw. An `InputError` is the market's refusal of one of its questions. */
export function thrownFault(origin: Origin, thrown: unknown): RuleError {
  if (thrown instanceof RuleError) return thrown;
  const text = thrownText(thrown);
  return ruleFault(origin, thrown instanceof InputError ? text : `the rule threw ${text}`, thrown);
}
