/** The reply to an edit that was not saved, with what another window saved in the fields that both changed. */
export interface Clash<Fields> {
  readonly theirs: Partial<Fields>;
}

/** Joins two edits of `base` field by field. A field that both changed, each in its own way, clashes. */
export function mergeEdits<Fields extends object>(
  base: Fields,
  mine: Fields,
  stored: Fields,
): { merged: Fields } | Clash<Fields> {
  const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const merged = { ...mine };
  const theirs: Partial<Fields> = {};
  for (const key of Object.keys(mine) as (keyof Fields)[]) {
    if (!differ(base[key], stored[key])) continue;
    if (differ(base[key], mine[key]) && differ(mine[key], stored[key])) theirs[key] = stored[key];
    else merged[key] = stored[key];
  }
  return Object.keys(theirs).length > 0 ? { theirs } : { merged };
}
