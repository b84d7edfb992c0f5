import { labelOf } from './plan.ts';
import type { Level } from './plan.ts';

export interface Labels {
  readonly labels: readonly string[];
  /** What the labels leave out, to be said once. */
  readonly shared: readonly string[];
}

/** Without the settings that all the levels share, or all the several levels of one mechanism or distribution. */
export function shortLabels(levels: readonly Level[]): Labels {
  const agreedBy = (group: readonly Level[]): string[] =>
    group.length < 2
      ? []
      : Object.keys(group[0].factors).filter(
          (key) =>
            !['goods', 'bids'].includes(key) &&
            group.every(({ factors }) => factors[key] === group[0].factors[key]),
        );
  const settings = ({ factors }: Level, keys: readonly string[]): string =>
    keys.map((key) => `${key}=${factors[key]}`).join(' ');
  const byAll = agreedBy(levels);
  const groups = Map.groupBy(levels, ({ id }) => id);
  const byId = new Map(
    Array.from(groups, ([id, own]) => [id, agreedBy(own).filter((key) => !byAll.includes(key))]),
  );
  return {
    labels: levels.map(({ id, factors }) => {
      const hidden = [...byAll, ...(byId.get(id) ?? [])];
      const shown = Object.entries(factors).filter(([key]) => !hidden.includes(key));
      return labelOf({ id, factors: Object.fromEntries(shown) });
    }),
    shared: [
      settings(levels[0], byAll),
      ...Array.from(groups, ([id, own]) => {
        const text = settings(own[0], byId.get(id) ?? []);
        return text && `${text} for ${id}`;
      }),
    ].filter(Boolean),
  };
}
