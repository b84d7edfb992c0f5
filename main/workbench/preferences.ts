import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import * as z from 'zod';
import { THEMES } from '../../shared/api/app.ts';

/** The user's own folders, the same under every host. */
export interface Places {
  readonly preferences: string;
  /** Where a project goes when the user has not been asked for a place. */
  readonly projects: string;
}

export function userPlaces(
  documents = path.join(homedir(), 'Documents'),
  home = process.env.BIDBENCH_HOME,
): Places {
  return {
    preferences: path.resolve(home || envPaths('bidbench', { suffix: '' }).config, 'preferences.json'),
    projects: path.resolve(home || path.join(documents, 'Bidbench')),
  };
}

const preferencesSchema = z.object({
  recent: z.array(z.string()).catch([]),
  /** The files of the user's payment rules, each with the id that it had when it was last read. */
  rules: z.array(z.object({ path: z.string(), id: z.string() })).catch([]),
  theme: z.enum(THEMES).catch('system'),
});
type Values = z.output<typeof preferencesSchema>;

const MOST_RECENT = 8;

/** Conveniences only: a file that cannot be read or written never stands in the way of work. */
export class Preferences {
  values: Values = preferencesSchema.parse({});
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
    this.reload();
  }

  update(change: (values: Values) => Partial<Values>): void {
    // Another Bidbench may have written since.
    this.reload();
    this.values = { ...this.values, ...change(this.values) };
    try {
      mkdirSync(path.dirname(this.file), { recursive: true });
      writeFileSync(`${this.file}.partial`, JSON.stringify(this.values, null, 2));
      renameSync(`${this.file}.partial`, this.file);
    } catch {
      // They last until the application closes.
    }
  }

  remember(project: string): void {
    this.update(({ recent }) => ({ recent: [...new Set([project, ...recent])].slice(0, MOST_RECENT) }));
  }

  private reload(): void {
    try {
      this.values = preferencesSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      // What is in memory stands.
    }
  }
}
