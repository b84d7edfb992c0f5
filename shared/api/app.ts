import * as z from 'zod';
import type { Clash } from '../auction/mergeEdits.ts';
import { MAX_SHOWN_DECIMALS } from '../numbers/amounts.ts';
import type { GeneratorDescription } from '../parameters/generation.ts';
import type { MechanismDescription } from '../parameters/parameters.ts';
import type { ProjectSettings, ProjectView } from '../project/project.ts';
import type { StudyDescription } from '../studies/studies.ts';

import { path, takes } from './takes.ts';

export const THEMES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof THEMES)[number];

export interface Catalogue {
  readonly version: string;
  readonly nativeDialogs: boolean;
  readonly mechanisms: readonly MechanismDescription[];
  readonly generators: readonly GeneratorDescription[];
  /** The studies that have a form. */
  readonly studies: readonly StudyDescription[];
  readonly formats: readonly { readonly id: string; readonly name: string }[];
  readonly examples: readonly Readonly<
    Record<'id' | 'name' | 'lesson' | 'notes' | 'question', string> & { featured: boolean }
  >[];
}

export interface WorkbenchState {
  readonly project: ProjectView | null;
  readonly recent: readonly { readonly path: string; readonly name: string }[];
  readonly theme: ThemeChoice;
}

/** A file dialog opens a project, saves one, or adds a payment rule. */
export type FilePurpose = 'open' | 'save' | 'rule';

export interface Folder {
  readonly path: string;
  readonly parent: string | null;
  readonly separator: string;
  readonly folders: readonly string[];
  readonly projects: readonly string[];
  /** The files that may hold a payment rule. */
  readonly scripts: readonly string[];
}

export const settingsSchema = z.object({
  currency: z.string().max(8),
  decimals: z.int().min(0).max(MAX_SHOWN_DECIMALS).nullable(),
  notes: z.string(),
});

export const APP_API = {
  'app.catalogue': takes({}).gives<Catalogue>(),
  'app.state': takes({}).gives<WorkbenchState>(),
  'app.setTheme': takes({ theme: z.enum(THEMES) }).gives<null>(),
  'app.forget': takes({ path }).gives<null>(),
  'files.list': takes({ path: path.optional() }).gives<Folder>(),
  'files.choose': takes({ purpose: z.enum(['open', 'save']), name: z.string() }).gives<string | null>(),

  'project.create': takes({ path }).gives<null>(),
  'project.open': takes({ path }).gives<null>(),
  'project.close': takes({}).gives<null>(),
  'project.configure': takes({
    settings: settingsSchema,
    base: settingsSchema.optional(),
  }).gives<Clash<ProjectSettings> | null>(),
};
