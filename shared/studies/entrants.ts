import type { ParameterValues } from '../outcome/outcome.ts';

/** Names a search in a race: its solver, and the techniques that were chosen for it. */
export function entrantText({ solver, ...choices }: ParameterValues): string {
  const changed = Object.entries(choices).map(([key, value]) => `${key}=${value}`);
  return changed.length > 0 ? `${solver} with ${changed.join(' ')}` : String(solver);
}
