// Reads a rule's file and the files that it imports. Nothing is run here.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { messageOf, RuleError } from '../../../shared/input/errors.ts';
import type { RuleRecord } from '../../../shared/outcome/ruleRecord.ts';
import { hasRuleExtension } from '../../../shared/parameters/userRule.ts';

interface ModuleText {
  readonly source: string;
  readonly format: 'module' | 'commonjs';
}

export interface RuleFile extends Pick<RuleRecord, 'sha256' | 'imports'> {
  /** The path as the user gave it, for messages. */
  readonly name: string;
  readonly url: string;
  /** The rule's own file and the scripts that it imports by relative paths, by their URLs. */
  readonly modules: ReadonlyMap<string, ModuleText>;
}

/** It may also match a path that is not imported, which only makes the hash cover one file more. */
const RELATIVE_PATH = /(?<=['"`])\.{1,2}\/[^'"`\n]+(?=['"`])/g;

export function sha256Of(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The text decides for a .js file, so that a rule means the same whatever package.json lies above it. */
function formatOf(file: string, source: string): ModuleText['format'] {
  const extension = path.extname(file).toLowerCase();
  if (extension !== '.js') return extension === '.cjs' ? 'commonjs' : 'module';
  if (!/\b(exports|require)\b/.test(source)) return 'module';
  try {
    compileFunction(source);
    return 'commonjs';
  } catch {
    return 'module';
  }
}

function isCodeFile(file: string): boolean {
  try {
    return (hasRuleExtension(file) || file.endsWith('.json')) && statSync(file).isFile();
  } catch {
    return false;
  }
}

function neighboursOf(file: string, source: string): string[] {
  return (source.match(RELATIVE_PATH) ?? []).flatMap((relative) => {
    const target = path.resolve(path.dirname(file), relative);
    // `require` lets the extension be left out.
    const found = [target, `${target}.js`, `${target}.json`].find(isCodeFile);
    return found === undefined ? [] : realpathSync(found);
  });
}

function read(name: string): RuleFile {
  const entry = realpathSync(name);
  const files = new Set([entry]);
  const modules = new Map<string, ModuleText>();
  const hashes: string[] = [];
  // The loop also visits the files that it adds to the set.
  for (const file of files) {
    const bytes = readFileSync(file);
    hashes.push(sha256Of(bytes));
    if (file.endsWith('.json')) continue;
    const source = new TextDecoder().decode(bytes);
    modules.set(pathToFileURL(file).href, { source, format: formatOf(file, source) });
    for (const neighbour of neighboursOf(file, source)) files.add(neighbour);
  }
  const [sha256, ...imported] = hashes;
  const imports = imported.length > 0 ? sha256Of(imported.join()) : undefined;
  return { name, url: pathToFileURL(entry).href, sha256, imports, modules };
}

function nameOf(given: string | URL): string {
  if (typeof given === 'string' && !given.startsWith('file:')) return given;
  try {
    return fileURLToPath(given);
  } catch {
    throw new RuleError(`${String(given)}: a rule must be a file on this computer`);
  }
}

export function readRuleFile(given: string | URL): RuleFile {
  const name = nameOf(given);
  if (!hasRuleExtension(name))
    throw new RuleError(`${name}: the name of a rule's file must end in .js, .mjs or .cjs`, { file: name });
  try {
    return read(name);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isMissing ? 'there is no such file' : `it cannot be read: ${messageOf(error)}`;
    throw new RuleError(`${name}: ${cause}`, { file: name });
  }
}
