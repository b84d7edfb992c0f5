import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import type { RuleSet } from '../../../shared/auction/ruleSet.ts';
import { cleanName } from '../../../shared/auction/validateAuction.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import { hashText } from '../../../shared/numbers/hash.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import { safeFileName } from '../../../shared/project/project.ts';
import { compareText, conjoined, quote } from '../../../shared/text/wording.ts';
import { readRuleSet, ruleSetText } from '../../formats/ruleSetJson.ts';
import { MECHANISMS } from '../../mechanisms/mechanisms.ts';
import type { Places } from '../preferences.ts';
import { bytesOf } from './auctionFiles.ts';
import { withFile } from './fileErrors.ts';
import { writeOutput } from './writeOutput.ts';

/** The rule sets that the user has saved, one file each. The application and the command line share them. */
export class RuleSets {
  private readonly folder: string;

  constructor(places: Places) {
    this.folder = path.join(path.dirname(places.preferences), 'rule-sets');
  }

  /** A file that cannot be read is passed over here, and is refused with its reason when it is asked for. */
  list(): RuleSet[] {
    const files = existsSync(this.folder)
      ? readdirSync(this.folder).filter((file) => file.endsWith('.json'))
      : [];
    const ruleSets = files.flatMap((file) => {
      try {
        return readRuleSetFile(path.join(this.folder, file));
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    return ruleSets.sort((a, b) => compareText(a.name, b.name));
  }

  has(name: string): boolean {
    return existsSync(this.fileOf(name));
  }

  /** By its name, or by the path of its file. */
  find(nameOrFile: string): RuleSet {
    if (statSync(nameOrFile, { throwIfNoEntry: false })?.isFile()) return readRuleSetFile(nameOrFile);
    if (this.has(nameOrFile)) return readRuleSetFile(this.fileOf(nameOrFile));
    const saved = this.list().map(({ name }) => quote(name));
    throw new InputError(
      `${quote(nameOrFile)} is neither a file nor a saved rule set${saved.length > 0 ? `; there ${saved.length > 1 ? 'are' : 'is'} ${conjoined(saved)}` : ''}`,
    );
  }

  save(ruleSet: RuleSet, { replace = false } = {}): void {
    if (!replace && this.has(ruleSet.name))
      throw new InputError(`there is already a rule set called ${quote(ruleSet.name)}`);
    withFile(this.folder, () => mkdirSync(this.folder, { recursive: true }));
    writeOutput(this.fileOf(ruleSet.name), ruleSetText(ruleSet));
  }

  remove(name: string): void {
    rmSync(this.fileOf(name), { force: true });
  }

  /** The hash keeps apart the names that differ only in what a file's name cannot hold. */
  private fileOf(name: string): string {
    const cleaned = cleanName(name);
    return path.join(this.folder, `${safeFileName(cleaned)} ${hashText(cleaned).toString(36)}.json`);
  }
}

function readRuleSetFile(file: string): RuleSet {
  return checkedRuleSet(bytesOf(file), file);
}

export function checkedRuleSet(bytes: Buffer, fileName: string): RuleSet {
  const ruleSet = readRuleSet(bytes, fileName);
  return { ...ruleSet, ...at(fileName, () => checkedPayment(ruleSet)) };
}

/** Only a built-in mechanism goes into a rule set, since a file from someone else must not choose code to run. */
export function checkedPayment({
  mechanism,
  parameters,
}: Pick<RuleSet, 'mechanism' | 'parameters'>): Pick<RuleSet, 'mechanism' | 'parameters'> {
  const builtIn = MECHANISMS.find(({ id }) => id === mechanism);
  if (!builtIn)
    throw new InputError(`a rule set holds a built-in mechanism, and ${quote(mechanism)} is none`);
  const resolved = resolveParameters(builtIn, parameters);
  const changed = builtIn.parameters.filter(
    ({ key, default: usual }) => Object.hasOwn(resolved, key) && resolved[key] !== usual,
  );
  return { mechanism, parameters: Object.fromEntries(changed.map(({ key }) => [key, resolved[key]])) };
}
