import type { UserRule } from '../../../shared/parameters/userRule.ts';
import { Engine } from '../../engine/engine.ts';
import { installationAt } from '../installation.ts';

/** Loads the files of `ruleFilesOption`, for a command that must know their rules before it opens a project. */
export async function loadRuleFiles(root: string, files: readonly string[] = []): Promise<UserRule[]> {
  const { loadRules } = await import('../../engine/rules/loadRule.ts');
  const engine = new Engine(installationAt(root).worker);
  try {
    return await loadRules(engine, files);
  } finally {
    engine.close();
  }
}
