import path from 'node:path';
import type { ChosenFile } from '../../shared/api/rules.ts';
import { InputError, messageOf } from '../../shared/input/errors.ts';
import { describeMechanism } from '../../shared/parameters/parameters.ts';
import type { UserRule } from '../../shared/parameters/userRule.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { settingsIn } from '../../shared/studies/studies.ts';
import { quote } from '../../shared/text/wording.ts';
import type { Engine } from '../engine/engine.ts';
import { loadRule } from '../engine/rules/loadRule.ts';
import { mechanismFor } from '../mechanisms/mechanisms.ts';
import { studyOf } from '../studies/studies.ts';
import type { Preferences } from './preferences.ts';
import type { Project } from './project/project.ts';
import type { StudyRequest } from './project/projectStudies.ts';

/**
 * The files of payment rules that the user has added. They are listed in the user's preferences, and no other
 * file is ever loaded. Each is read again whenever it is needed, so an edit counts from the next run on.
 */
export class RuleFiles {
  private readonly preferences: Preferences;
  private readonly engine: Engine;

  constructor(preferences: Preferences, engine: Engine) {
    this.preferences = preferences;
    this.engine = engine;
  }

  /** Gives the rule's id. A file that cannot be loaded is refused. */
  async add(file: string): Promise<string> {
    const absolute = path.resolve(file);
    const { id } = await loadRule(this.engine, absolute);
    this.remember(absolute, id);
    return id;
  }

  remove(file: string): void {
    this.preferences.update(({ rules }) => ({ rules: rules.filter((entry) => entry.path !== file) }));
  }

  list(): Promise<ChosenFile[]> {
    return Promise.all(
      this.preferences.values.rules.map(async (entry): Promise<ChosenFile> => {
        try {
          const rule = await loadRule(this.engine, entry.path);
          if (rule.id !== entry.id) this.remember(entry.path, rule.id);
          const mechanism = describeMechanism(mechanismFor({ mechanism: rule.id, rule }));
          return { path: entry.path, id: rule.id, rule, mechanism };
        } catch (error) {
          return { ...entry, error: messageOf(error) };
        }
      }),
    );
  }

  /** The rules that have any of these ids. The others' files are not read, so a broken one is in nobody's way. */
  withIds(ids: readonly string[]): Promise<UserRule[]> {
    const wanted = this.preferences.values.rules.filter(({ id }) => ids.includes(id));
    return Promise.all(
      wanted.map(async (entry) => {
        const rule = await loadRule(this.engine, entry.path);
        if (rule.id === entry.id) return rule;
        throw new InputError(
          `${entry.path}: the rule's id has changed from ${quote(entry.id)} to ${quote(rule.id)}; choose it again on the Run tab`,
        );
      }),
    );
  }

  /** The page names a mechanism by its id alone. This adds the user's rule of that id, if there is one. */
  async inSettings<Settings extends Pick<RunSettings, 'mechanism'>>(settings: Settings): Promise<Settings> {
    const rule = (await this.withIds([settings.mechanism])).at(0);
    return rule ? { ...settings, rule } : settings;
  }

  /** Adds the user's rule that a study runs, whether its settings name that rule or its runs do. */
  async inStudy(request: StudyRequest, { store }: Project): Promise<StudyRequest> {
    const { question, runIds } = request;
    const settings = settingsIn(question);
    if (settings) return { ...request, question: { ...question, settings: await this.inSettings(settings) } };
    if (!studyOf(question.kind).replays) return request;
    return { ...request, rules: await this.withIds(runIds.map((id) => store.runs.get(id).mechanism)) };
  }

  private remember(file: string, id: string): void {
    this.preferences.update(({ rules }) => {
      const others = rules.filter((entry) => entry.path !== file);
      const namesake = others.find((entry) => entry.id === id);
      if (!namesake) return { rules: [...others, { path: file, id }] };
      throw new InputError(
        `${file} and ${namesake.path} have the same id, ${quote(id)}; give one of them another, or remove the other on the Run tab`,
      );
    });
  }
}
